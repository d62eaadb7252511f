unit_tests += {
  'publish-body': files('test_body.c'),
  'publish-reply': files('test_reply.c'),
}
command_tests += [
  'publish/test_audit.py',
  'publish/test_call_order.py',
  'publish/test_commands.py',
  'publish/test_editors.py',
  'publish/test_every_order.py',
  'publish/test_faults.py',
  'publish/test_folder.py',
  'publish/test_holds.py',
  'publish/test_model.py',
  'publish/test_overtaking.py',
  'publish/test_owned_pages.py',
  'publish/test_proof.py',
  'publish/test_released_plans.py',
  'publish/test_resume.py',
  'publish/test_sharing.py',
]
