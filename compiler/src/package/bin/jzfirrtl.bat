@echo off
rem Runs jzfirrtl from the unpacked package.
rem JAVA_HOME chooses the Java, and JZFIRRTL_OPTS adds options to it.
setlocal
set "JAVA_EXE=java"
if exist "%JAVA_HOME%\bin\java.exe" set "JAVA_EXE=%JAVA_HOME%\bin\java.exe"
"%JAVA_EXE%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:InitialRAMPercentage=20 ^
  -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr ^
  -XX:Tier3InvocationThreshold=100 -XX:Tier3BackEdgeThreshold=3000 ^
  -XX:Tier0InvokeNotifyFreqLog=5 -XX:TLABSize=256k -XX:-ResizeTLAB ^
  %JZFIRRTL_OPTS% -jar "%~dp0..\lib\jzfirrtl.jar" %*
exit /b %ERRORLEVEL%
