//! The shape of a field, and the advice for a field that does not exist.

use super::constraint::{BARE, OF_ITEM, OPERAND};
use super::diagnostics::{Message, Mistake, unreadable_type};
use super::names::{distance, each, first_name};
use super::shape::{Layout, Member, Shape};
use crate::hash::text_key;
use crate::language::KindId;

/// The shape of the field `key`. Read through a list, it is a list, and a field that is itself a list is flattened.
pub(super) const fn read(owner: Shape, key: u64) -> Option<Shape> {
    if matches!(owner.innermost, KindId::Unknown) {
        return Some(Shape::UNKNOWN);
    }
    let Some(field) = owner.field(key) else {
        return match owner.wrapping.unwrapped() {
            Some(wrapping) if key == const { text_key("_0") } => Some(Shape { wrapping, ..owner }),
            _ => None,
        };
    };
    match field.shape.kind {
        KindId::Unreadable | KindId::Optional | KindId::Absent => None,
        _ if owner.lists == 0 => Some(field.shape),
        KindId::List => Some(Shape { wrapping: field.shape.wrapping.item().in_list(), ..field.shape }),
        KindId::Unknown => Some(field.shape),
        _ => Some(field.shape.in_list()),
    }
}

/// Like [`read`], but an `Option` of any type will do.
pub(super) const fn tested_for_null(owner: Shape, key: u64) -> Option<Shape> {
    match owner.field(key) {
        Some(Member { shape: Shape { kind: KindId::Optional, .. }, .. }) => Some(Shape::UNKNOWN),
        _ => read(owner, key),
    }
}

/// Writes the error for a field that cannot be read. `given` starts with the subjects.
pub(super) const fn explain(mistake: &Mistake<'_>, given: &[Shape], message: &mut Message) {
    let (owner, name) = (mistake.left.shape, mistake.wording.right);
    match owner.field(mistake.constraint.key) {
        Some(field) if field.is_visible() => return unreadable_type(field.type_name.as_bytes(), message),
        Some(_) => {
            let advice = "remove that, or write `#[rule(redact)]` to let rules read it and keep it out of traces";
            return message.say("`%` is marked `#[rule(skip)]`\n%", &[name, advice.as_bytes()]);
        }
        _ if matches!(owner.innermost, KindId::Variant) && owner.layout.named(name).is_some() => {
            let template = "the variant `{b}` has no data to read\nto test for it, write `{a} is \"{b}\"`";
            return message.fill(template, mistake.left, mistake.right, &mistake.wording);
        }
        _ if matches!(owner.kind, KindId::Record) && !owner.layout.name.is_empty() => {
            message.say("`%` has no field `%`\n", &[owner.layout.name.as_bytes(), name])
        }
        _ => message.fill("{A} has no field `{b}`\n", mistake.left, mistake.right, &mistake.wording),
    }
    if length_or_item(mistake, message)
        || mistake.is(BARE)
            && (of_named_item(mistake, message)
                || not_a_field(mistake, message)
                || other_owner(mistake, given, message))
    {
        return;
    }
    match owner.fields() {
        Some(fields) if matches!(owner.innermost, KindId::Record) || !fields.members.is_empty() => {
            other_field(mistake, fields, message)
        }
        _ => without_fields(mistake, message),
    }
    if mistake.is(BARE) {
        alternatives(mistake, given, message);
    }
}

/// Advises on `items.length` and `items.0`. Like the functions below, it returns whether it has given advice.
const fn length_or_item(mistake: &Mistake<'_>, message: &mut Message) -> bool {
    let (owner, name) = (mistake.wording.left, mistake.wording.middle);
    let template = match name {
        _ if !matches!(mistake.left.kind, KindId::List | KindId::Text | KindId::Map) => return false,
        b"length" | b"len" | b"size" | b"count" => "write `length(%)`",
        _ if distance(name, b"length", 1) <= 1 && mistake.left.shape.layout.nearest(name).is_none() => {
            "write `length(%)`"
        }
        [b'0'..=b'9', ..] if matches!(mistake.left.kind, KindId::List) => "an item goes in brackets: write `%[%]`",
        b"empty" | b"is_empty" => "write `% is empty`",
        b"first" if matches!(mistake.left.kind, KindId::List) => "write `first(%)`",
        b"last" if matches!(mistake.left.kind, KindId::List) => "write `last(%)`",
        _ => return false,
    };
    message.say(template, &[owner, name]);
    true
}

/// Advises on a field of the enclosing loop's named item, or on `it` written for that item.
const fn of_named_item(mistake: &Mistake<'_>, message: &mut Message) -> bool {
    let (wording, mut item) = (&mistake.wording, mistake.wording.before);
    while let (_, [_, later @ ..]) = first_name(item) {
        item = later;
    }
    match (wording.middle, mistake.right.shape.field(mistake.constraint.key)) {
        _ if item.is_empty() => return false,
        (b"it", _) => message.say("the item has a name: write `%%`", &[item, wording.after]),
        (name, Some(_)) => message.say("it is a field of the item: write `%.%%`", &[item, name, wording.after]),
        _ => return false,
    }
    true
}

/// Advises on a variant, a constant, a text or another language's word that is written as a field would be.
const fn not_a_field(mistake: &Mistake<'_>, message: &mut Message) -> bool {
    let (name, beside) = (mistake.wording.right, mistake.right.shape);
    if let (KindId::Variant, Some(variant)) = (beside.innermost, beside.layout.named(name)) {
        message.say("for the variant, write `%::%`", &[beside.layout.name.as_bytes(), variant.declared.as_bytes()]);
        return true;
    }
    if let (KindId::Variant, Some(variant), None) =
        (beside.innermost, beside.layout.nearest(name), mistake.left.shape.layout.nearest(name))
    {
        message.say("did you mean `%::%`?", &[beside.layout.name.as_bytes(), variant.declared.as_bytes()]);
        return true;
    }
    let advice = match mistake.wording.middle {
        b"more" | b"higher" | b"above" | b"later" if !mistake.is(OPERAND) => {
            "for `x is 2 or more`, write `x is at least 2`"
        }
        b"less" | b"fewer" | b"below" | b"earlier" if !mistake.is(OPERAND) => {
            "for `x is 2 or less`, write `x is at most 2`"
        }
        b"nil" | b"none" | b"undefined" | b"blank" => "write `null`",
        b"now" | b"current_timestamp" | b"sysdate" => "write `now()`",
        b"today" | b"current_date" => "write `today()`",
        b"yesterday" => "write `today() - 1 day`",
        b"tomorrow" => "write `today() + 1 day`",
        b"yes" if matches!(beside.kind, KindId::Boolean) => "write `true`",
        b"no" if matches!(beside.kind, KindId::Boolean) => "write `false`",
        _ => "",
    };
    if !advice.is_empty() {
        message.push(advice.as_bytes());
        return true;
    }
    let mut is_constant = matches!(name, [b'A'..=b'Z', ..]) && mistake.left.shape.layout.nearest(name).is_none();
    each!(letter in name => {
        is_constant &= !letter.is_ascii_lowercase();
    });
    if is_constant {
        message.say("a Rust constant goes in braces: write `{%%}`", &[name, mistake.wording.after]);
        if matches!(beside.innermost, KindId::Text) {
            message.say(", or for text `\"%\"`", &[name]);
        }
    }
    is_constant
}

/// Advises on `self.total`, or on a field that belongs to another subject.
const fn other_owner(mistake: &Mistake<'_>, given: &[Shape], message: &mut Message) -> bool {
    let (wording, owner) = (&mistake.wording, mistake.left.shape);
    let (mut subjects, mut number) = (wording.before, 0);
    while let (subject, [_, others @ ..]) = first_name(subjects) {
        if let KindId::Record = given[number].innermost
            && let Some(field) = given[number].layout.find(mistake.constraint.key)
            && field.is_visible()
        {
            let why =
                if mistake.is(OF_ITEM) { "inside `where` a name is the item's" } else { "it is another subject's" };
            message.say("%: write `%.%%`", &[why.as_bytes(), subject, wording.middle, wording.after]);
            return true;
        }
        (subjects, number) = (others, number + 1);
    }
    let [b'.', rest @ ..] = wording.after else {
        let is_item = mistake.is(OF_ITEM) && !matches!(owner.innermost, KindId::Record);
        if is_item {
            message.push(b"inside `where`, write `it` for the item");
        }
        return is_item;
    };
    let is_prefix = owner.layout.named(first_name(rest).0).is_some() && owner.layout.nearest(wording.right).is_none();
    if is_prefix {
        message.say("a field is named on its own: write `%`", &[rest]);
    }
    is_prefix
}

const fn other_field(mistake: &Mistake<'_>, layout: &Layout, message: &mut Message) {
    let wording = &mistake.wording;
    if let Some(field) = layout.renamed(wording.right) {
        message.say("it is renamed for rules: write `%`", &[field.name.as_bytes()]);
    } else if let Some(holder) = layout.owner_of(mistake.constraint.key) {
        let dot: &[u8] = if mistake.is(BARE) || wording.left.is_empty() { b"" } else { b"." };
        let owner: &[u8] = if dot.is_empty() { b"" } else { wording.left };
        let path = [owner, dot, holder.name.as_bytes(), wording.middle, wording.after];
        match holder.shape.kind {
            KindId::List => message.say("it is a field of the items: write `any %%% where (%% ...)`", &path),
            _ => message.say("it is one step further in: write `%%%.%%`", &path),
        }
        if let Some(field) = layout.nearest(wording.right) {
            message.say(", or did you mean `%`?", &[field.name.as_bytes()]);
        }
    } else if let Some(field) = layout.nearest(wording.right) {
        message.say("did you mean `%`?", &[field.name.as_bytes()]);
    } else {
        message.push(b"its fields are ");
        message.members(layout);
    }
}

const fn without_fields(mistake: &Mistake<'_>, message: &mut Message) {
    use KindId::*;
    let advice = match (mistake.left.shape.innermost, mistake.wording.middle) {
        (Date | LocalDateTime | Instant, b"year" | b"month" | b"day" | b"weekday")
        | (TimeOfDay | LocalDateTime | Instant, b"hour" | b"minute") => "write `{b}({a})`",
        (Version, _) => "compare it as a whole, as in `{a} >= \"2.0.0\"`",
        (Map | Json, _) => "a key goes in brackets: write `{a}[\"{b}\"]`",
        (Variant, _) => "to test for a variant, write `{a} is {n}::{f}`; its variants are {m}",
        (TimeOfDay, _) => "compare it as a whole, as in `{a} >= \"09:00\"`",
        (Date | LocalDateTime | Instant, _) => {
            "write `year({a})`, `month({a})`, `day({a})` or `weekday({a})`, or compare it as a whole"
        }
        _ => "write `{a}` alone; a newtype or an `Option` reads as what it holds",
    };
    message.fill(advice, mistake.left, mistake.right, &mistake.wording);
}

/// Adds what else a bare name may have been meant as.
const fn alternatives(mistake: &Mistake<'_>, given: &[Shape], message: &mut Message) {
    let (wording, beside) = (&mistake.wording, mistake.right.shape);
    let (mut subjects, mut number) = (wording.before, 0);
    while let (subject, [_, others @ ..]) = first_name(subjects) {
        if matches!(given[number].kind, KindId::Unknown) {
            let parts = [subject, subject, wording.middle, wording.after];
            return message.say("\nfor a field of `%`, write `%.%%`", &parts);
        }
        (subjects, number) = (others, number + 1);
    }
    match (beside.innermost, wording.right) {
        (KindId::Variant, name) => {
            message.say("\nnor is it a variant of `%`", &[beside.layout.name.as_bytes()]);
            super::variants::suggest(beside.layout, name, false, message);
        }
        (KindId::Text, name @ [b'A'..=b'Z', ..]) => message.say("\ntext goes in quotes: `\"%\"`", &[name]),
        (_, name @ [b'a'..=b'z', ..]) if mistake.is(OPERAND) => {
            message.push(b"\n");
            if matches!(beside.innermost, KindId::Text) {
                message.say("text goes in quotes, as in `\"%\"`; ", &[name]);
            }
            let advice = "a rule cannot see a local variable, so pass one as a subject, as in `<%, %: Type>`";
            message.say(advice, &[first_name(wording.before).0, name]);
        }
        _ => {}
    }
}
