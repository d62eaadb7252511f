unit_tests += {
  'publish-body': files('test_body.c'),
  'publish-reply': files('test_reply.c'),
}
command_tests += [
  'publish/test_call_order.py',
  'publish/test_commands.py',
  'publish/test_editors.py',
  'publish/test_faults.py',
  'publish/test_folder.py',
  'publish/test_holds.py',
  'publish/test_model.py',
  'publish/test_resume.py',
  'publish/test_sharing.py',
]
