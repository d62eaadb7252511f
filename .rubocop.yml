AllCops:
  TargetRubyVersion: 3.1
  NewCops: enable
  SuggestExtensions: false
  Exclude: ['build*/**/*']

# As GOV.UK's apps are written.
Style/StringLiterals:
  EnforcedStyle: double_quotes
Style/TrailingCommaInArguments:
  EnforcedStyleForMultiline: comma
Style/TrailingCommaInArrayLiteral:
  EnforcedStyleForMultiline: comma
Style/TrailingCommaInHashLiteral:
  EnforcedStyleForMultiline: comma

# Ruby 3.3.0 cannot pass an unnamed block on from inside another.
Naming/BlockForwarding:
  EnforcedStyle: explicit

# mkmf is set up through these.
Style/GlobalVars:
  Exclude: [src/ruby/ext/extconf.rb]

# The released example stays as it was released.
Style/Documentation:
  Exclude: ['docs/examples/*', 'tests/**/*']
Style/HashSyntax:
  Exclude: ['docs/examples/*']

Metrics/AbcSize:
  Max: 22
  Exclude: ['tests/**/*']
Metrics/ClassLength:
  Exclude: ['tests/**/*']
Metrics/CyclomaticComplexity:
  Max: 8
Metrics/MethodLength:
  Max: 15
