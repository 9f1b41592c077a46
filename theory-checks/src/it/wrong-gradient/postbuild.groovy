// The build must fail for the right reason, say so by name, and take the seed from the command line.
def tests = new groovy.xml.XmlSlurper().parse(new File(basedir, 'target/surefire-reports/TEST-AnharmonicTest.xml')).testcase
def failed = tests.findAll { !it.failure.isEmpty() }
assert failed.size() == 1
assert failed[0].@name.text() == 'gradient/Anharmonic'
assert failed[0].failure.@message.text() =~ /seed\W+7/

String console = new File(basedir, 'build.log').getText('UTF-8')
assert console =~ /gradient\/Anharmonic.*FAILURE/
assert console =~ /thePaperCoversIt.*FAILURE/
