#compdef spiro
# Code generated from the help and flags of spiro. DO NOT EDIT.

_spiro() {
  if (( CURRENT == 2 )); then
    local -a names=(
      'convert:Spiro points to Béziers, or to a picture'
      'import:Béziers to Spiro points'
      'check:list the contours that libspiro cannot draw'
      'complete:join two points with given directions'
      'fit:fit spirals to 2D or 3D points'
      'doctor:tell which libspiro your programs would use'
      'manual:print the man page'
      'completion:print a shell'\''s completion script'
    )
    _describe command names
    return
  fi

  shift words
  (( CURRENT-- ))
  case $words[1] in
  convert)
    _arguments \
      '-o[write to FILE and not to standard output]:FILE:_files' \
      '*--output=[write to FILE and not to standard output]:FILE:_files' \
      '*--format=[FORMAT is one of svg, json, glif, plate, csv, sfd, sfdir]:FORMAT:(svg json glif plate csv sfd sfdir)' \
      '*--tolerance=[the greatest DISTANCE from the true curve]:DISTANCE: ' \
      '*--quadratic[write quadratics and not cubics]' \
      '*--extrema[put nodes on horizontal and vertical extrema]' \
      '*--merge[let a Bézier run across smooth points]' \
      '*--round[give whole units, and keep smooth nodes smooth]' \
      '*--libspiro[solve and draw as libspiro does, failing where it fails]' \
      '*--masters[draw several fonts alike, so that they can be interpolated]' \
      '*--redraw-stale[sfd, glif\: also redraw outlines that have drifted from their Spiro points]' \
      '*--comb[svg\: draw curvature combs]' \
      '*--plain[svg\: draw only the outlines]' \
      '*--glyph=[only these NAMES of glyphs, paths or contours; * matches anything]:NAMES: ' \
      '*--layer=[only these NAMES of layers, such as Fore,Back]:NAMES: ' \
      '*--closed[take every contour as closed]' \
      '*--open[take every contour as open]' \
      '*--encoding=[the NAME of the file'\''s encoding, such as windows-1251]:NAME: ' \
      '*--decimal=[a table'\''s decimal MARK\: point or comma]:MARK:(point comma)' \
      '*--columns=[a table'\''s COLUMNS of x, y and z, by heading or number, such as 2,3]:COLUMNS: ' \
      '*--first-line=[the LINE of a table'\''s first point]:LINE: ' \
      '*--degrees[take a table'\''s x and y for longitude and latitude, and work in metres]' \
      '--help[show the help]' \
      '*:file:_files'
    ;;
  import)
    _arguments \
      '-o[write to FILE and not to standard output]:FILE:_files' \
      '*--output=[write to FILE and not to standard output]:FILE:_files' \
      '*--format=[FORMAT is one of csv, plate, svg, inkscape, sfd, sfdir]:FORMAT:(csv plate svg inkscape sfd sfdir)' \
      '*--tolerance=[the greatest DISTANCE from the outline]:DISTANCE: ' \
      '*--comb[svg\: draw curvature combs]' \
      '*--glyph=[only these NAMES of glyphs, paths or contours; * matches anything]:NAMES: ' \
      '*--layer=[only these NAMES of layers, such as Fore,Back]:NAMES: ' \
      '*--encoding=[the NAME of a text file'\''s encoding]:NAME: ' \
      '--help[show the help]' \
      '*:file:_files'
    ;;
  check)
    _arguments \
      '-o[write to FILE and not to standard output]:FILE:_files' \
      '*--output=[write to FILE and not to standard output]:FILE:_files' \
      '*--format=[FORMAT is one of text, json, csv, svg]:FORMAT:(text json csv svg)' \
      '*--strict[fail on warnings too]' \
      '*--comb[svg\: draw curvature combs]' \
      '*--glyph=[only these NAMES of glyphs, paths or contours; * matches anything]:NAMES: ' \
      '*--layer=[only these NAMES of layers, such as Fore,Back]:NAMES: ' \
      '*--closed[take every contour as closed]' \
      '*--open[take every contour as open]' \
      '*--encoding=[the NAME of the file'\''s encoding, such as windows-1251]:NAME: ' \
      '*--decimal=[a table'\''s decimal MARK\: point or comma]:MARK:(point comma)' \
      '*--columns=[a table'\''s COLUMNS of x, y and z, by heading or number, such as 2,3]:COLUMNS: ' \
      '*--first-line=[the LINE of a table'\''s first point]:LINE: ' \
      '*--degrees[take a table'\''s x and y for longitude and latitude, and work in metres]' \
      '--help[show the help]' \
      '*:file:_files'
    ;;
  complete)
    _arguments \
      '-o[write to FILE and not to standard output]:FILE:_files' \
      '*--output=[write to FILE and not to standard output]:FILE:_files' \
      '*--format=[FORMAT is one of json, svg, csv]:FORMAT:(json svg csv)' \
      '*--from=[the END where the curve starts]:END: ' \
      '*--to=[the END where the curve arrives]:END: ' \
      '*--from-curvature=[euler\: start with the CURVATURE 1/radius, positive to the left]:CURVATURE: ' \
      '*--to-curvature=[euler\: arrive with this CURVATURE]:CURVATURE: ' \
      '*--curve=[the KIND of curve\: euler or typical]:KIND:(euler typical)' \
      '*--tolerance=[the greatest DISTANCE of the Béziers from the curve]:DISTANCE: ' \
      '*--quadratic[write quadratics and not cubics]' \
      '*--samples=[csv, svg\: sample N points]:N: ' \
      '*--min-degree=[typical\: a degree of at least N]:N: ' \
      '*--max-degree=[typical\: a degree of at most N]:N: ' \
      '*--turns=[typical\: add N whole turns]:N: ' \
      '*--swap[typical\: exchange the ends]' \
      '--help[show the help]' \
      '*:file:_files'
    ;;
  fit)
    _arguments \
      '-o[write to FILE and not to standard output]:FILE:_files' \
      '*--output=[write to FILE and not to standard output]:FILE:_files' \
      '*--format=[FORMAT is one of json, csv, svg]:FORMAT:(json csv svg)' \
      '*--tolerance=[the greatest distance T from a point to the curve]:T: ' \
      '*--stray=[the greatest distance D from the curve to the polyline through the points]:D: ' \
      '*--epsilon=[in place of a tolerance, choose spirals by curvature and torsion, at a price E for each; try 0.1]:E: ' \
      '*--corner-angle=[the least turn, in DEGREES, that is a corner; 180 for none]:DEGREES: ' \
      '*--closed[join the last point to the first]' \
      '*--encoding=[the NAME of the file'\''s encoding, such as windows-1251]:NAME: ' \
      '*--decimal=[a table'\''s decimal MARK\: point or comma]:MARK:(point comma)' \
      '*--columns=[a table'\''s COLUMNS of x, y and z, by heading or number, such as 2,3]:COLUMNS: ' \
      '*--first-line=[the LINE of a table'\''s first point]:LINE: ' \
      '*--degrees[take a table'\''s x and y for longitude and latitude, and work in metres]' \
      '--help[show the help]' \
      '*:file:_files'
    ;;
  doctor)
    _arguments \
      '-o[write to FILE and not to standard output]:FILE:_files' \
      '*--output=[write to FILE and not to standard output]:FILE:_files' \
      '*--format=[FORMAT is one of text, json]:FORMAT:(text json)' \
      '--help[show the help]' \
      '*:file:_files'
    ;;
  manual)
    _arguments \
      '--help[show the help]' \
      '*:file:_files'
    ;;
  completion)
    _arguments \
      '--help[show the help]' \
      ':word:(bash zsh fish)'
    ;;
  esac
}

# The file works both from fpath and when it is sourced.
if [[ $funcstack[1] == _spiro ]]; then
  _spiro "$@"
else
  compdef _spiro spiro
fi
