autocmd BufRead,BufNewFile *.leda,*.led setfiletype leda
