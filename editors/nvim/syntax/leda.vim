" Highlights LEDA. A test in internal/keyword makes sure that no keyword is missing.
if exists("b:current_syntax")
  finish
endif
let b:current_syntax = "leda"

" A comment may be long, and does not show from inside.
syntax sync fromstart

syntax keyword ledaKeyword and array begin break case class const continue div do downto else end for function if in is
syntax keyword ledaKeyword mod not of or otherwise procedure relation repeat return then to try type until var where while
syntax keyword ledaSearch either every fail once orelse suspend
syntax keyword ledaConstant true false nil

" The other words are special only in their own places, which are mostly first in a line.
syntax match ledaLeading /\v^\s*\zs(abstract|accumulate|control|delete|export|extend|external|import|insert|module|on|open|program|recomputed|replace|rule|ruleset|stored|table|tabled|update)\ze +\K/
syntax match ledaSearch /:-\|-->\|?-\|=>\|!/
syntax match ledaCapital /\v<[[:upper:]_]\k*/
syntax match ledaNumber /\v<(0x[[:xdigit:]_]+|0b[01_]+|\d[0-9_]*(\.\d[0-9_]*)?([eE][-+]?\d[0-9_]*)?)>/

syntax region ledaComment start=/{/ end=/}/
syntax region ledaComment start=/(\*/ end=/\*)/
syntax match ledaComment +//.*\|\%^#!.*+

syntax region ledaString start=/'/ skip=/''/ end=/'\|$/
syntax region ledaString start=/"/ skip=/\\./ end=/"\|$/
syntax region ledaString start=/\<f'/ skip=/''/ end=/'\|$/ contains=ledaBraces,ledaBrace
syntax region ledaString start=/\<f"/ skip=/\\./ end=/"\|$/ contains=ledaBraces,ledaBrace
syntax region ledaBraces matchgroup=Special start=/{/ end=/}/ oneline contained contains=ledaKeyword,ledaConstant,ledaCapital,ledaNumber,ledaString
syntax match ledaBrace /{{\|\\u{\x*}/ contained

highlight default link ledaKeyword Keyword
highlight default link ledaLeading Keyword
highlight default link ledaSearch Special
highlight default link ledaConstant Constant
highlight default link ledaCapital Identifier
highlight default link ledaNumber Number
highlight default link ledaComment Comment
highlight default link ledaString String
highlight default link ledaBrace String
