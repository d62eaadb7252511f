# An upgrade is one script, kept here as a file a subject.
version_2 = custom_target(
  input: ['2-records.sql', '2-queue.sql', '2-links.sql', '2-follow.sql'],
  output: 'version_2.sql',
  command: ['cat', '@INPUT@'],
  capture: true,
)
library_sources += embed.process(version_2)
