printWidth: 120
endOfLine: auto
