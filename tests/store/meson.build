unit_tests += {
  'render-edition': files('test_edition.c'),
  'store-change': files('test_change.c'),
  'store-diff': files('test_diff.c'),
  'store-open': files('test_open.c'),
  'store-paging': files('test_paging.c'),
}
command_tests += [
  'store/test_blocks.py',
  'store/test_contacts.py',
  'store/test_demo_site.py',
  'store/test_document_types.py',
  'store/test_documents.py',
  'store/test_export.py',
  'store/test_import.py',
  'store/test_queueing.py',
  'store/test_released_stores.py',
  'store/test_reports.py',
  'store/test_running.py',
  'store/test_shared_contacts.py',
  'store/test_store_file.py',
  'store/test_undo.py',
]
