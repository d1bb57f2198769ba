@echo off
rem Drop an input workbook on this file to run it.
set PYTHON=python
where /q py && set PYTHON=py
%PYTHON% "%~dp0start.py" %*
pause
