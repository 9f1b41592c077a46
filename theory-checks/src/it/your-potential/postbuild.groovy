// Not part of the example: this checks that its build ran the inherited checks, and named each.
def tests = new groovy.xml.XmlSlurper().parse(new File(basedir, 'target/surefire-reports/TEST-AnharmonicTest.xml')).testcase
assert tests.findAll { it.skipped.isEmpty() }.size() > 20

String console = new File(basedir, 'build.log').getText('UTF-8')
tests.each {
    String id = it.@name.text()
    assert id.contains('/')
    assert console.contains(id)
}
return true
