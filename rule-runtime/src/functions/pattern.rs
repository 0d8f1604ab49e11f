//! Functions of text that take a regular expression.

use regex::NoExpand;

use crate::fact::Value;
use crate::fact::kind::{list, text};
use crate::interop::regex::pattern;
use crate::kinds::list::Gathered;
use crate::kinds::text::Text;
use crate::ops::Of;

/// With the first match replaced.
pub fn replace<'a>(whole: Text<'a>, Of(wanted): Of<'a, pattern>, with: Text<'a>) -> String {
    wanted.regex().replace(&whole, NoExpand(&with)).into_owned()
}

/// With every match replaced.
pub fn replace_all<'a>(whole: Text<'a>, Of(wanted): Of<'a, pattern>, with: Text<'a>) -> String {
    wanted.regex().replace_all(&whole, NoExpand(&with)).into_owned()
}

/// The pieces between the matches. As in Java, empty ones at the end are left out.
pub fn split<'a>(whole: Text<'a>, Of(separator): Of<'a, pattern>) -> Of<'a, list<Gathered<'a, text>>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    // An empty match at the very start splits nothing off.
    for found in separator.regex().find_iter(&whole).filter(|found| found.end() > 0) {
        pieces.push(start..found.start());
        start = found.end();
    }
    pieces.push(start..whole.len());
    while !whole.is_empty() && pieces.pop_if(|last| last.start == last.end).is_some() {}
    let piece = |range| match &whole {
        Text::Borrowed(words) => Value::new(words.get(range)),
        built => Value::new(built.get(range).map(str::to_owned)),
    };
    Of(pieces.into_iter().map(piece).collect())
}
