unit_tests += {'check-report': files('test_report.c')}
