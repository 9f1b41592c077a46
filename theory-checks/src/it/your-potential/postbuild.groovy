// Not part of the example: this checks that its build ran the inherited checks, and named each.
def tests = new groovy.xml.XmlSlurper().parse(new File(basedir, 'target/surefire-reports/TEST-AnharmonicTest.xml')).testcase
assert tests.findAll { it.skipped.isEmpty() }.size() > 20

String console = new File(basedir, 'build.log').getText('UTF-8')
tests.each {
    String id = it.@name.text()
    assert id.contains('/')
    assert console.contains(id)
}

// The project's own property, claim and sampler ran too, and need nothing internal.
def passed = { String name ->
    new groovy.xml.XmlSlurper().parse(new File(basedir, "target/surefire-reports/TEST-${name}.xml")).testcase
            .findAll { it.skipped.isEmpty() }.size()
}
assert passed('UlaRateTest') >= 1
assert passed('OneStepTest') >= 1
assert !new File(basedir, 'src/test/java/HeunTest.java').exists() || passed('HeunTest') > 10
new File(basedir, 'src').eachFileRecurse(groovy.io.FileType.FILES) { assert !it.getText('UTF-8').contains('.internal') }
return true
