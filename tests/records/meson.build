unit_tests += {
  'decode': files('test_decode.c'),
  'number-formats': files('test_number_formats.c'),
  'records-cells': files('test_cells.c'),
  'records-csv': files('test_csv.c'),
  'records-json': files('test_json.c'),
}
command_tests += [
  'records/test_input_forms.py',
  'records/test_recording.py',
  'records/test_workbooks.py',
]
