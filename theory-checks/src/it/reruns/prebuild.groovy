// A modular project with the example's pom, whose failures Surefire is told to run again.
new File(basedir, 'pom.xml').text = new File(basedir, '../your-potential/pom.xml').text
return true
