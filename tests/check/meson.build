unit_tests += {'check-report': files('test_report.c'), 'parallel': files('test_parallel.c')}
command_tests += ['check/test_advice.py', 'check/test_check_command.py', 'check/test_check_rules.py', 'check/test_positions.py']
