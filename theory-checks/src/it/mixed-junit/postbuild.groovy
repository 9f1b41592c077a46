assert new File(basedir, 'build.log').getText('UTF-8') =~ /mixes JUnit 5.10 and 5.14.*junit-bom/
