// This build is the example beside it, with one term left out of the gradient.
['pom.xml', 'src/main/java/Anharmonic.java', 'src/test/java/AnharmonicTest.java', 'src/test/java/GradientTest.java'].each {
    File copy = new File(basedir, it)
    copy.parentFile.mkdirs()
    copy.text = new File(basedir, "../your-potential/$it").text.replace('(s + 1) * x[i]', 's * x[i]')
}
return true
