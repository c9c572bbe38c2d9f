@echo off
rem Runs cardopt.
rem
rem   JAVA_HOME          Java 17 or later (default: java on the PATH)
rem   JAVA_OPTS          options for the JVM, such as -Xmx8g
rem   CARDOPT_CLASSPATH  jars of further backends, separated by ';'; or copy them into lib\
setlocal

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo cardopt: cannot run "%JAVA%": install Java 17 or later, or set JAVA_HOME to it 1>&2
exit /b 1

:run
set "JARS=%~dp0..\lib\*"
if defined CARDOPT_CLASSPATH set "JARS=%JARS%;%CARDOPT_CLASSPATH%"
"%JAVA%" -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr ^
  --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%JARS%" org.cardopt.cli.Main %*
exit /b %ERRORLEVEL%
