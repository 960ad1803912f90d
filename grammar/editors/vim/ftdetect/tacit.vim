" RPM's package descriptions end in .spec too, so a file is Tacit's only if one of its statements shows it.
function! s:Detect() abort
  let l:statement = '\v^\s*(import\s+"|data\s.*\=|sort\s+\u|(partial\s+)?op\s.*:|(lemma|conjecture)\s+\S+\s*:)'
  if match(getline(1, 200), l:statement) >= 0
    setlocal filetype=tacit commentstring=--\ %s
  endif
endfunction

autocmd BufNewFile,BufRead *.spec call s:Detect()
