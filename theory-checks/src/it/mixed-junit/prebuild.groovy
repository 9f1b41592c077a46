// The example without its BOM, and with a JUnit of its own.
['pom.xml', 'src/main/java/Anharmonic.java', 'src/test/java/AnharmonicTest.java'].each {
    File copy = new File(basedir, it)
    copy.parentFile.mkdirs()
    copy.text = new File(basedir, "../your-potential/$it").text
            .replaceAll(/(?s)<dependencyManagement>.*<\/dependencyManagement>/, '')
            .replace('</dependencies>', '''<dependency><groupId>org.junit.jupiter</groupId>
                <artifactId>junit-jupiter</artifactId><version>5.10.2</version><scope>test</scope></dependency></dependencies>''')
}
return true
