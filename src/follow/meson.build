library_sources += files(
  'address.c',
  'broker.c',
  'content.c',
  'follower.c',
  'import.c',
  'listing.c',
  'message.c',
  'recording.c',
)
