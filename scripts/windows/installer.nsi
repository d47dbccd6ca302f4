; The installer for one user. It needs no administrator. package.mjs defines VERSION, STAGE, TARGET and KILOBYTES.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib

!include LogicLib.nsh
!include MUI2.nsh
!include WinMessages.nsh
!include WordFunc.nsh

!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Tariffwright"
!define UNINSTALLER "$INSTDIR\Uninstall Tariffwright.exe"
!define NODE "$INSTDIR\program\node.exe"
!define START '"$INSTDIR\program\start.cjs"'

Name "Tariffwright"
OutFile "${TARGET}"
BrandingText "Tariffwright ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Tariffwright"
InstallDirRegKey HKCU "${LISTING}" "InstallLocation"

!define MUI_ICON "icon.ico"
!define MUI_UNICON "icon.ico"
!define MUI_WELCOMEPAGE_TEXT "This installs Tariffwright ${VERSION} for you alone, and needs no administrator.$\r$\n$\r$\n\
An earlier version is closed and replaced. Your books are not touched."
!define MUI_FINISHPAGE_TEXT "Tariffwright is now in your Start menu. It opens in your browser."
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_TEXT "Start Tariffwright"
!define MUI_FINISHPAGE_RUN_FUNCTION Start
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Tariffwright will be closed and removed. Your books stay where they are."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

Function Start
  ExecShell "open" "${NODE}" '${START}' SW_HIDE
FunctionEnd

; Puts the user's PATH in $0, and sets $1 if it is whole. NSIS cuts a long text short, and that must never be saved.
!macro ReadPath
  ReadRegStr $0 HKCU "Environment" "Path"
  StrCpy $1 "whole"
  ${If} $0 == ""
    StrCpy $2 0
    ${Do}
      EnumRegValue $3 HKCU "Environment" $2
      ${IfThen} $3 == "Path" ${|} StrCpy $1 "" ${|}
      IntOp $2 $2 + 1
    ${LoopUntil} $3 == ""
  ${EndIf}
  StrLen $2 ";$0;$INSTDIR;"
  IntOp $2 $2 + 1
  ${IfThen} $2 >= ${NSIS_MAX_STRLEN} ${|} StrCpy $1 "" ${|}
!macroend

!macro WritePath
  ${If} $0 == ""
    DeleteRegValue HKCU "Environment" "Path"
  ${Else}
    WriteRegExpandStr HKCU "Environment" "Path" $0
  ${EndIf}
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=500
!macroend

Section
  ; The earlier version knows its own files, so it removes them itself.
  ${If} ${FileExists} "${UNINSTALLER}"
    DetailPrint "Removing the earlier version"
    StrCpy $0 1
    ExecWait '"${UNINSTALLER}" /S _?=$INSTDIR' $0
    ${If} $0 != 0
      MessageBox MB_ICONSTOP "The earlier version is still in use. Close the windows in which Tariffwright runs, and \
        start this installer again." /SD IDOK
      Abort
    ${EndIf}
  ${EndIf}

  SetOutPath "$INSTDIR"
  WriteUninstaller "${UNINSTALLER}"
  File /r "${STAGE}/files/*"
  CreateShortcut "$SMPROGRAMS\Tariffwright.lnk" "${NODE}" '${START}' "$INSTDIR\program\icon.ico" 0 SW_SHOWMINIMIZED "" \
    "Tariff sheets, advice letters and rate tables"

  WriteRegStr HKCU "${LISTING}" "DisplayName" "Tariffwright"
  WriteRegStr HKCU "${LISTING}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${LISTING}" "DisplayIcon" "$INSTDIR\program\icon.ico"
  WriteRegStr HKCU "${LISTING}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${LISTING}" "UninstallString" '"${UNINSTALLER}"'
  WriteRegStr HKCU "${LISTING}" "QuietUninstallString" '"${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${LISTING}" "EstimatedSize" ${KILOBYTES}
  WriteRegDWORD HKCU "${LISTING}" "NoModify" 1
  WriteRegDWORD HKCU "${LISTING}" "NoRepair" 1

  !insertmacro ReadPath
  ${WordReplace} ";$0;" ";$INSTDIR;" ";" "+" $2
  ${If} $1 == ""
    DetailPrint "Your PATH is left as it is. For the command line, add $INSTDIR to it."
  ${ElseIf} $2 == ";$0;"
    ${IfThen} $0 != "" ${|} StrCpy $0 "$0;" ${|}
    StrCpy $0 "$0$INSTDIR"
    !insertmacro WritePath
  ${EndIf}
SectionEnd

Section "Uninstall"
  ${If} ${FileExists} "${NODE}"
    ExecShellWait "open" "${NODE}" '"$INSTDIR\program\dist\cli.js" serve --quit' SW_HIDE
    ; Windows deletes no program that is running, so this goes first and tells whether a command is still at work.
    ${For} $0 1 20
      Delete "${NODE}"
      ${IfNotThen} ${FileExists} "${NODE}" ${|} ${Break} ${|}
      Sleep 500
    ${Next}
    ${If} ${FileExists} "${NODE}"
      MessageBox MB_ICONSTOP "Tariffwright is still in use. Close the windows in which it runs, and try again." /SD IDOK
      SetErrorLevel 2
      Abort
    ${EndIf}
  ${EndIf}

  !include "${STAGE}/removals.nsh"
  Delete "${UNINSTALLER}"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Tariffwright.lnk"
  DeleteRegKey HKCU "${LISTING}"

  !insertmacro ReadPath
  ${WordReplace} ";$0;" ";$INSTDIR;" ";" "+" $2
  ${If} $1 != ""
  ${AndIf} $2 != ";$0;"
    StrCpy $0 $2 -1 1
    !insertmacro WritePath
  ${EndIf}
SectionEnd
