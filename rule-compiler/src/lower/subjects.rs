//! The subjects of a rule: those of its header, or else those that it mentions.

use quote::quote;

use crate::diagnostic::{Report, listed};
use crate::input::names::{identifier, snake_case, type_case};
use crate::input::{Header, MAX_SUBJECTS, Subject};
use crate::syntax::tree::{Definition, Each, Expr, Head, Marking, Name, Node, Path, Root, Step};

/// `outside` are the expressions that are no part of a definition. `None` after a mistake.
pub fn find(
    header: &Header,
    definitions: &[Definition],
    outside: &[&Expr],
    report: &mut Report,
) -> Option<Vec<Subject>> {
    if let Some(subjects) = &header.subjects {
        return Some(subjects.clone());
    }
    let mut mentions = Mentions::default();
    for definition in definitions {
        if let Head::Sentence { selector, .. } = &definition.head {
            mentions.types.push(selector);
        }
        mentions.visit(&definition.value, false);
    }
    outside.iter().for_each(|expr| mentions.visit(expr, false));

    let mut subjects: Vec<Subject> = Vec::new();
    for name in mentions.types {
        let type_name = type_case(&name.text);
        if subjects.iter().any(|subject| snake_case(&subject.type_name) == snake_case(&type_name)) {
            continue;
        }
        let Some(ty) = identifier(&type_name, name.place.first) else {
            return report
                .fatal(name.place, format!("`{}` cannot name a type; start the rule with one: `<Order>`", name.text));
        };
        if subjects.len() == MAX_SUBJECTS {
            let known = listed(subjects.iter().map(Subject::name));
            let message = format!(
                "a rule has at most four subjects, and this one has {known}; \
                 list them first, as in `<Order, Customer>`, and other selectors are read as fields"
            );
            return report.fatal(name.place, message);
        }
        subjects.push(Subject { binding: None, type_name, ty: quote!(#ty), place: name.place });
    }
    match mentions.first_field.filter(|_| subjects.is_empty()) {
        Some(_) if !report.is_clean() => None,
        Some(Name { text, place }) if text.starts_with(char::is_uppercase) => {
            report.fatal(*place, format!("a rule starts with its subject in angle brackets: `<{text}> ...`"))
        }
        Some(Name { text, place }) => {
            let advice = format!("start it with the type, as in `<Order> {text} ...`");
            report.fatal(*place, format!("this rule does not say whose field `{text}` is; {advice}"))
        }
        None => Some(subjects),
    }
}

#[derive(Default)]
struct Mentions<'p> {
    types: Vec<&'p Name>,
    /// The first name that only a subject could have.
    first_field: Option<&'p Name>,
    /// The named items around the expression being visited.
    items: Vec<&'p str>,
}

impl<'p> Mentions<'p> {
    fn visit(&mut self, expr: &'p Expr, in_where: bool) {
        if let Node::Path(Path { root: Root::Name(marking), steps, .. }) = &expr.node
            && let Some(Step::Field(name)) = steps.first()
        {
            match marking {
                _ if *marking != Marking::Dollar && self.items.contains(&name.text.as_str()) => {}
                Marking::Selector => self.types.push(name),
                Marking::Braces | Marking::Dollar if name.text.starts_with(char::is_uppercase) => self.types.push(name),
                _ if in_where && *marking != Marking::Dollar => {}
                _ => self.first_field = self.first_field.or(Some(name)),
            }
        }
        let Some(Each { list, body, item, position }) = expr.node.each() else {
            return expr.children().into_iter().for_each(|child| self.visit(child, in_where));
        };
        self.visit(list, in_where);
        let outer = self.items.len();
        self.items.extend(item.iter().chain(position).map(String::as_str));
        self.visit(body, in_where || item.is_none());
        self.items.truncate(outer);
    }
}
