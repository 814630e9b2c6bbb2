; Installs for one user. Only what the manifest lists is ever removed, and no folder that holds more.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
ManifestSupportedOS all
SetCompressor /SOLID lzma
SetCompressorDictSize 32
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\HospitalHeat"
!define SHORTCUT "$SMPROGRAMS\Hospital Heat.lnk"
!define WINDOW "$INSTDIR\hospital-heat-gui.exe"

Name "Hospital Heat"
BrandingText "Hospital Heat @VERSION@"
OutFile "@SETUP@"
InstallDir "$LOCALAPPDATA\Programs\Hospital Heat"
InstallDirRegKey HKCU "${KEY}" InstallLocation

VIProductVersion "@VERSION@.0"
VIAddVersionKey /LANG=0 ProductName "Hospital Heat"
VIAddVersionKey /LANG=0 ProductVersion "@VERSION@"
VIAddVersionKey /LANG=0 FileDescription "Hospital Heat setup"
VIAddVersionKey /LANG=0 FileVersion "@VERSION@"
VIAddVersionKey /LANG=0 LegalCopyright "See Help, About"

!define MUI_ICON "@ICON@"
!define MUI_UNICON "@ICON@"
!define MUI_FINISHPAGE_RUN "${WINDOW}"
!define MUI_FINISHPAGE_NOREBOOTSUPPORT
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

; Setup speaks the language of Windows. The translations below are model-made.
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Ukrainian
!insertmacro MUI_LANGUAGE Russian
!insertmacro MUI_LANGUAGE French
LangString InUse ${LANG_ENGLISH} "Hospital Heat is open, or its folder is read-only. Save your work, close Hospital Heat and try again."
LangString InUse ${LANG_UKRAINIAN} "Hospital Heat відкрито, або його папка доступна лише для читання. Збережіть роботу, закрийте Hospital Heat і повторіть спробу."
LangString InUse ${LANG_RUSSIAN} "Hospital Heat открыт, или его папка доступна только для чтения. Сохраните работу, закройте Hospital Heat и повторите попытку."
LangString InUse ${LANG_FRENCH} "Hospital Heat est ouvert, ou son dossier est en lecture seule. Enregistrez votre travail, fermez Hospital Heat et réessayez."
LangString TooOld ${LANG_ENGLISH} "Hospital Heat needs Windows 10 or newer."
LangString TooOld ${LANG_UKRAINIAN} "Для Hospital Heat потрібна Windows 10 або новіша."
LangString TooOld ${LANG_RUSSIAN} "Для Hospital Heat нужна Windows 10 или новее."
LangString TooOld ${LANG_FRENCH} "Hospital Heat nécessite Windows 10 ou une version plus récente."

!macro RemoveInstalledFiles
  ; A running program holds this library. Half of it must not be taken away.
  ${DoWhile} ${FileExists} "$INSTDIR\python311.dll"
    ClearErrors
    FileOpen $0 "$INSTDIR\python311.dll" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(InUse)" /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}

  ClearErrors
  FileOpen $0 "$INSTDIR\@MANIFEST@" r
  ${IfNot} ${Errors}
    ${Do}
      FileReadUTF16LE $0 $1
      StrCpy $1 $1 -2
      ${IfThen} $1 == "" ${|} ${Break} ${|}
      StrCpy $2 $1 1 -1
      ${If} $2 == "\"
        RMDir "$INSTDIR\$1"
      ${Else}
        Delete "$INSTDIR\$1"
      ${EndIf}
    ${Loop}
    FileClose $0
    Delete "$INSTDIR\@MANIFEST@"
  ${EndIf}
!macroend

Function .onInit
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "$(TooOld)" /SD IDOK
    SetErrorLevel 2
    Quit
  ${EndIf}
FunctionEnd

Section
  !insertmacro RemoveInstalledFiles
  SetOutPath "$INSTDIR"
  ; These come first, so that an install which is cut short can still be removed.
  File "@MANIFEST@"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  File /r "@PROGRAM@/*"

  SetOutPath "$DOCUMENTS" ; where the program starts
  CreateShortcut "${SHORTCUT}" "${WINDOW}"
  WriteRegStr HKCU "${KEY}" DisplayName "Hospital Heat"
  WriteRegStr HKCU "${KEY}" DisplayVersion "@VERSION@"
  WriteRegStr HKCU "${KEY}" DisplayIcon "${WINDOW}"
  WriteRegStr HKCU "${KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${KEY}" EstimatedSize @KILOBYTES@
  WriteRegDWORD HKCU "${KEY}" NoModify 1
  WriteRegDWORD HKCU "${KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveInstalledFiles
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  ; The entries may by now belong to a copy in another folder.
  ReadRegStr $0 HKCU "${KEY}" InstallLocation
  ${If} $0 == $INSTDIR
    Delete "${SHORTCUT}"
    DeleteRegKey HKCU "${KEY}"
  ${EndIf}
SectionEnd
