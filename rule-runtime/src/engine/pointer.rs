//! Turns the path of a field into a JSON Pointer (RFC 6901), in the names that serde deserializes.

use rule_core::hash::text_key;
use rule_core::language::KindId;
use rule_core::proof::SET;
use rule_core::quoting::unquoted_start;
use rule_core::typecheck::{InJson, Layout, Member, Shape};

/// The pointer to what `steps` lead to from a value of this shape, and whether it goes all the way.
///
/// Where the JSON has no counterpart of a step, as for a method or a position in a set, the pointer ends before it.
pub(super) fn pointer(mut shape: Shape, mut steps: &str) -> (String, bool) {
    let mut pointer = String::new();
    while !steps.is_empty() {
        let next = match steps.strip_prefix('.') {
            Some(rest) => field(shape, rest, &mut pointer),
            None => steps.strip_prefix('[').and_then(|rest| item(shape, rest, &mut pointer)),
        };
        let Some(next) = next else { return (pointer, false) };
        (shape, steps) = next;
    }
    (pointer, true)
}

fn push(pointer: &mut String, name: &str) {
    pointer.extend(["/", &name.replace('~', "~0").replace('/', "~1")]);
}

/// Follows the field that `steps` starts with. Gives its shape, and the steps after it.
fn field<'s>(owner: Shape, steps: &'s str, pointer: &mut String) -> Option<(Shape, &'s str)> {
    let (name, rest) = steps.split_at(steps.find(['.', '[']).unwrap_or(steps.len()));
    // The derive gives `0`, `3ds` and `self` an underscore.
    let keys = [name.to_owned(), format!("_{name}"), format!("{name}_")].map(|name| text_key(&name));
    let found = owner.fields().and_then(|layout| Some((layout, keys.iter().find_map(|key| layout.find(*key))?)));
    let Some((layout, member)) = found else {
        // serde sees through a newtype too.
        return (name == "0").then_some((owner, rest));
    };
    match layout.in_json(member) {
        _ if owner.kind == KindId::List => return None,
        InJson::Absent => return None,
        InJson::Opaque(name) => {
            push(pointer, name);
            return None;
        }
        InJson::Named(name) => push(pointer, name),
        InJson::Inline => {}
    }
    Some((member.shape, rest))
}

/// Follows the index or the key that `steps` starts with, after its `[`.
fn item<'s>(owner: Shape, steps: &'s str, pointer: &mut String) -> Option<(Shape, &'s str)> {
    let (key, rest) = unquoted_start(steps).or_else(|| {
        let (key, rest) = steps.split_at(steps.find(']')?);
        // What is not written out, such as `[redacted]` or a struct, is no key in the JSON.
        (key != "null" && !key.starts_with(['[', '{', '('])).then(|| (key.to_owned(), rest))
    })?;
    let rest = rest.strip_prefix(']')?;
    match (owner.kind, owner.held()) {
        (KindId::Json, _) => push(pointer, &key),
        (KindId::List, _) if owner.types & SET == 0 => push(pointer, &key.parse::<usize>().ok()?.to_string()),
        (KindId::Map, Some(Shape { kind: KindId::Variant, layout, .. })) => {
            let InJson::Named(name) = layout.in_json(variant(layout, &key)?) else { return None };
            push(pointer, name);
        }
        (KindId::Map, _) => push(pointer, &key),
        _ => return None,
    }
    Some((owner.item().unwrap_or(owner), rest))
}

/// The variant that is written as `OnHold`, `on hold` or `Status::OnHold`.
fn variant(layout: &Layout, written: &str) -> Option<&'static Member> {
    let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let members = || layout.members.iter();
    match written.rsplit_once("::") {
        Some((_, declared)) => members().find(|member| member.declared == declared),
        None => members()
            .find(|member| member.name == written)
            .or_else(|| members().find(|member| letters(member.name) == letters(written))),
    }
}
