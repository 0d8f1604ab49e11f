//! The traits in the runtime's `operators` through which generated code passes its operands, and their errors.
//!
//! rustc prints such an error for a mistake that the type check cannot see, such as one with Rust in braces. It knows
//! only the types then: `{Self}` is that of the first operand, and `{R}` that of the second.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use rule_core::language::{ErrorText, Requirement, error};

rule_core::table! {
    /// What generated code requires of the user's Rust types, beyond what the operators of the language do.
    pub enum Bound: ErrorText {
        Readable => error("rules cannot read `{Self}`", MAKE_READABLE);
        HasField => error("rules cannot read `{T}`",
            "add `#[derive(Facts)]` to it, turn on the feature of rule-runtime that is named after its crate, or read the \
             field through a function with `#[rule(with = path)]`");
        Becomes => error("this row gives {Self}, which cannot become `{R}`",
            "numbers become a number type; text a `String`, or a `&'static str` if it is written out; a variant its enum; \
             a list a `Vec`. For a struct, write `Rate {{ cents: 450 }}`, or in a table a `-> field` column for each field");
        Tabled => error("a column of values cannot be headed by {Self}",
            "head it with a single value, or write conditions in its cells, as in `(it contains 5)`");
        Quotable => error("the quoted branches of this formula cannot become `{Self}`",
            "make its type `String`, `&'static str`, or an enum that has a variant for each");
        Takes => error("wrong number of arguments: this call has {N}", "the function is `{Self}`; write one for each parameter");
        Argument => error("this argument is {Self}, but the function takes `{R}`", PARAMETERS);
        Parameter => error("a rule cannot pass `{Self}` to a function", PARAMETERS);
        Returnable => error("this returns `{Self}`, which rules cannot read",
            "return what a field could hold; a function in `#[functions(...)]` may also return a `Result` of that, whose \
             error implements `Display`");
        Adaptable => error("this adapter returns `{Self}`, which rules cannot read as it stands",
            "return a single value, a type that derives `Facts`, or a list of either; for a tuple, a map or a generic \
             type, write `with = path -> Type`. Another crate's type needs the feature of its name");
        AdaptableContent => error("this adapter returns `{Self}`, which a newtype cannot stand for",
            "return a number, text, date or the like; for an enum, a struct or a list, write the type too: \
             `#[rule(with = path -> Type)]`");
        IsProgram => error("`{Self}` cannot be applied to a value",
            "name a rule, a formula, a decision, checks or a filter in the braces; to compare with a value, write `==`");
        Applies => error("wrong number of arguments: this has {N}",
            "it is a `{Self}`; write a value for each of its subjects, in order");
        Passes => error("this argument is {Self}, but the subject is `{R}`",
            "pass a value of each subject's type, in order; for each item of a list, write `{{RULE}}(item) for item in list`\n\
             to take a whole list, a subject is written `<items: [Item]>`, and no subject needs an `Option`");
        IsCondition => error("`satisfies` takes a condition, and this is `{Self}`",
            "for its value, apply it and compare that, as in `{{BAND}}(driver) == Risk::High`");
        ReadableResult => error("this gives `{Self}`, which rules cannot read", MAKE_READABLE);
        UsableIn => error("this rule cannot use `{Self}`", IN_BRACES);
        BuiltFrom => error("`{V}` cannot become `{Self}`",
            "write a value of that type; a variant with data needs it, as in `Uw::Decline(Reason::Age)`");
        Buildable => error("the newtype `{T}` cannot be built here, as its field is private",
            "make the field `pub`, or give what it wraps, and build the newtype from that in Rust");
        Storable => error("the database cannot read {Self} from the row",
            "a column holds a number, text, a boolean, a date, a time, an address, an id or a variant, or a list of one of \
             those; a map or JSON can be in a known subject, as in `User.quotas[team]`");
        HasStoredForm => error("say how the database stores {Self}",
            "put `#[rule(stored = \"snake_case\")]` on the enum, or \"as_declared\", \"discriminant\" or another of serde's cases; \
             or give each variant `#[rule(column = \"...\")]`. For `Weekday` or `Month`, use an enum of your own");
        HasColumns => error("the database cannot follow a path into {Self} on the row",
            "a path on the row goes only through structs and lists of them; keep this value in a column of its own");
        InColumn => error("the database cannot run the method or adapter of {Self} that gives this value",
            r#"if a column holds its result, name that with `#[rule(column = "...")]`, on the field or before the method"#);
        Selectable => error("the database cannot give `{Self}` as a result",
            "with `#[sql]` a result is a number, text, a boolean, a date, a time, an address, an id, an enum that derives \
             `Facts`, an `Option` of one, or a struct that the rule builds from those");
        Capture => error("{Self} cannot be sent to the database",
            "compare the row with one of its fields; a known value is a single value, or a list or a map of those");
        Constant => error("the database cannot use `{Self}` here",
            "braces take a value that rules read, a `Filter` or a `Computed`; for SQL, make a rule with `filter!`, and put \
             `#[sql]` in a formula or a decision\na `Filter` or a `Computed` reads the row, so it can stand only where a column can");
        IsFilter => error("`{Self}` has no SQL, so it cannot be applied to the row",
            "make a rule with `filter!`, and put `#[sql]` in a formula or a decision");
        Names => error("{Self} has no variant of this name",
            r#"write the name of one of the enum's variants; `"on hold"`, `"on_hold"` and `"OnHold"` all name `OnHold`"#);
    }
}

pub const IN_BRACES: &str =
    "braces take a value that rules read, or a rule over the same subjects whose result they read";
const MAKE_READABLE: &str = "add `#[derive(Facts)]` to it, or if it is another crate's, wrap it in a type that does";
const PARAMETERS: &str = "a function takes numbers, `bool`, dates and the like by value; text, a struct, an enum or a slice \
     by reference; a newtype as what it wraps; or an `Option` of one. Pass that kind, or convert the argument";

/// A trait in the runtime's `operators`.
#[derive(Clone, Copy, PartialEq)]
pub enum Trait {
    Operator(Requirement),
    Rust(Bound),
}

impl From<Requirement> for Trait {
    fn from(requirement: Requirement) -> Self {
        Self::Operator(requirement)
    }
}

impl From<Bound> for Trait {
    fn from(bound: Bound) -> Self {
        Self::Rust(bound)
    }
}

impl Trait {
    pub fn name(self) -> &'static str {
        match self {
            Self::Operator(requirement) => requirement.identifier(),
            Self::Rust(bound) => bound.identifier(),
        }
    }

    /// The message and the help of its error, with rustc's placeholders.
    fn error(self) -> [String; 2] {
        const PLACEHOLDERS: [(&str, &str); 7] = [
            ("{A}", "{Self}"),
            ("{B}", "{R}"),
            ("{a}", "value"),
            ("{b}", "{R}"),
            ("{K}", "{R}"),
            ("{F}", "this function"),
            ("{N}", ErrorText::NUMERIC),
        ];
        match self {
            Self::Operator(requirement) => [requirement.row().message, requirement.row().help].map(|text| {
                PLACEHOLDERS.iter().fold(text.to_owned(), |text, (ours, theirs)| text.replace(ours, theirs))
            }),
            Self::Rust(bound) => [bound.row().message, bound.row().help].map(String::from),
        }
    }

    /// The attribute that gives a trait this error, with `prefix` before the message.
    pub fn attribute(self, prefix: &str, label: &str) -> TokenStream {
        let [message, note] = self.error();
        let message = format!("{prefix}{message}");
        quote!(#[diagnostic::on_unimplemented(message = #message, label = #label, note = #note)])
    }
}

/// Gives the trait `item` the error in the row of `Requirement` or `Bound` that has its name.
pub fn with_trait_error(item: TokenStream) -> TokenStream {
    let mut words =
        item.clone().into_iter().skip_while(|tree| !matches!(tree, TokenTree::Ident(word) if word == "trait"));
    let name = words.nth(1).map(|name| name.to_string()).unwrap_or_default();
    let mut all = Requirement::ALL.iter().copied().map(Trait::from).chain(Bound::ALL.iter().copied().map(Trait::from));
    let Some(found) = all.find(|candidate| candidate.name() == name) else {
        return quote!(::core::compile_error!("give this trait a row in rule-core's `Requirement`, or rule-compiler's `Bound`"); #item);
    };
    let label = match found.error()[0].as_str() {
        message if message.contains("{N}") => "called here",
        message if message.starts_with("`{V}`") => "{V}",
        message if message.contains("`{R}`") => "{Self}",
        message if message.contains("{R}") => "{Self} and {R}",
        message if message.contains("{Self}") => "{Self}",
        _ => "{T}",
    };
    let attribute = found.attribute("", label);
    quote!(#attribute #item)
}

/// Keeps rustc from reading braces in a user's text as placeholders.
pub fn escaped(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}
