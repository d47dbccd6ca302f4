@echo off
setlocal DisableDelayedExpansion
"%~dp0program\node.exe" "%~dp0program\dist\cli.js" %*
exit /b %errorlevel%
