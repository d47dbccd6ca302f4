@echo off
setlocal DisableDelayedExpansion
if not exist "%~dp0program\node.exe" goto packed
start "Tariffwright" /min "%~dp0program\node.exe" "%~dp0program\start.cjs"
exit /b 0

:packed
echo Unpack the zip first: right-click it and choose Extract All. Then start Tariffwright from the new folder.
pause
exit /b 1
