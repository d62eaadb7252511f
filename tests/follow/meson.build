unit_tests += {'follow-address': files('test_address.c'), 'follow-messages': files('test_messages.c')}
command_tests += ['follow/test_broker.py', 'follow/test_from_api.py']
