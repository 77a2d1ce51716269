@echo off
rem Double-click this file to remove frpxl.
call "%~dp0install-windows.cmd" --remove
