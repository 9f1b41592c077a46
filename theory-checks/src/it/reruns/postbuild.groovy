// Of three springs, one has a wrong gradient and one fails an assertion. Neither may pass as a flake.
String console = new File(basedir, 'build.log').getText('UTF-8')
assert console =~ /Failures: 2, Errors: 0, Skipped: \d+\s*\n/
assert console =~ /gradient\/Spring .* violated/
assert console =~ /finite\/Spring .* violated.*too long at Spring.java:13.*x=\(/
