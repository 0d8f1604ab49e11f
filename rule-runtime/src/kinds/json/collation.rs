//! JSON values in `sort` and `distinct`.

use serde_json::Value as Json;

use super::reading::{Number, as_number, mismatch, name};
use crate::engine::Fallible;
use crate::fact::kind::json;
use crate::kinds::collation::{Collation, Sorted, collated_as};
use crate::kinds::text::Text;

fn collation(value: &Json) -> Collation<'_> {
    // An empty array and an empty object must differ.
    let tagged = |parts| Collation::Parts(vec![Collation::Text(Text::Borrowed(name(value))), parts]);
    match (value, as_number(value).map(|number| (number.exact(), number))) {
        (_, Ok((Ok(exact), _))) => Collation::Exact(exact),
        (_, Ok((_, Number::Huge(huge)))) if huge < 0.0 => Collation::of_float(huge),
        (_, Ok((_, huge))) => tagged(Collation::of_float(huge.float().value)),
        (Json::Bool(truth), _) => tagged(Collation::Whole((*truth).into())),
        (Json::String(words), _) => Collation::Text(Text::Borrowed(words)),
        (Json::Array(items), _) => tagged(Collation::Parts(items.iter().map(collation).collect())),
        (Json::Object(entries), _) => {
            let entry = |(key, item)| Collation::Parts(vec![Collation::Text(Text::Borrowed(key)), collation(item)]);
            tagged(Collation::unordered(entries.iter().map(|(key, item)| entry((key.as_str(), item))).collect()))
        }
        _ => Collation::Null,
    }
}

collated_as!([] json, |value| collation(value););

#[diagnostic::do_not_recommend]
impl Sorted<'_> for json {
    fn check(left: &&Json, right: &&Json) -> Fallible<()> {
        match left {
            Json::Array(_) | Json::Object(_) => Err(mismatch(left, &"a number, text or a boolean")),
            _ if name(left) != name(right) => Err(mismatch(right, name(left))),
            _ => Ok(()),
        }
    }
}
