//! What random input is made of, beside the spellings of the language.

/// The entries of a list below. Two spaces or a line break stand between entries.
pub fn entries(list: &'static str) -> Vec<&'static str> {
    list.trim().lines().flat_map(|line| line.trim().split("  ")).collect()
}

pub const VALUES: &str = r#"
    n  a.b  items[0]  it  any  the  days  Order  Order.n  @{not}  @{Order.n, defaultValue: 1}  $.n
    __first name__ of **Order**  0  1  -1  1.50  1e400  0xFF  170141183460469231731687303715884105728  5d  1.5h
    3 months  2026-01-31  null  true  []  ""  "{a}\\"  "5d"  "2026-01-31"  "P1D"  "09:30"  Status::Open  {LIMIT}
    now()  at.0  x.0.1  15 percent  "10.0.0.0/8"  x"#;

pub const PIECES: &str = r"
    .  ,  ..  ..=  :=  ::  :  $  @  #  **  *  __  __a  b__  -  !  ?  A  An  The  **Order**  A **Order** is big if
    the **Order** is big  big.  $big  x :=  @x  if  then  else  not  of  its  all  none  for  for x in  x in
    percent  include  own  @event  currentEventField  .all  .first  ->  a.1.  $a.1  is a valid  email  round
    to 2 places  decades  2026-1-1  2026-02-30  2026-01-31T10  18.  5x  9e  r#if  self  _  é  'c'";

/// Each `_` stands for an expression.
pub const FORMS: &str = r#"
    (_)  not _  -(_)  !(_)  (_) days  (_).f  n[_]  [_, _]  if _ then _ else _  all _ where (_)  (_) where (_)
    any x in (_) where (_)  [_ for x in (_)]  sum(_ for n in (_) where (_))  [_ for Order in n]  (_) percent of _
    own(_, _)  (_).0  n between _ and _  n not in _.._  n in ..=_  n is within _ of _  _ + _  _ * _  _ ^ _  _ ?? _
    _ and _  _ or _  n == _  @event{Order.a-b.all(currentEventField.n > _).last(_).at(_)}  any (_) is at least _
    round _ to _ places  sort(_, "a.b") == filter(_, "item", _)  (_) is not a valid email
    step.1: if _ -> fine. if $step.1 and a.b == _ -> good.
    A **Order** ships if n > @x and $ok. x := _. ok. An **Order** is fine if _."#;

pub const ARRAY_SCALARS: &str = r#"
    1  -2.5  null  true  "a"  "5d"  "2026-01-31"  "$n"  "$a.b[{n}].(Number)"  []  [1, "$n"]  x"#;

pub const HEADER_PARTS: &str = r#"
    <  >  ,  :  ::  ->  #  [crate = a]  [ignore_case]  [functions(a, b::<u8>,)]  [functions(<, 1)]  with =
    methods(a: &u8)  []  a  Order  &  'a  ()  "x"  r#in"#;

const OPTION: &str = "#[ignore_case]";
pub const TEXT_ONLY: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "@{", "'", "\"", "“", "”", "’", "\\", "\\u{", "\\ud800", "r#\"", "§", "-- ", "# ",
    "\n", "\u{a0}", "\0", OPTION,
];
