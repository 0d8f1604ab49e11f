//! The locals that stand for the type of a result and of its parts, which only rustc knows. See the runtime's `Slot`.

use std::collections::{BTreeMap, HashMap};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use crate::codegen::Bound;
use crate::codegen::rust::{Site, checked, local, locals};
use crate::diagnostic::Place;
use crate::input::names::identifier;
use crate::input::output_type;
use crate::lower::{Link, Part};
use crate::syntax::tree::{Constructor, Operand};

/// How many newtypes around each other a result can have.
const MOST_LAYERS: usize = 3;

/// The slots of a program. The whole result has the number 0.
#[derive(Default)]
pub struct Slots {
    /// Statements that declare the slots of parts, and the closures that put those parts together.
    declarations: TokenStream,
    count: usize,
    /// For each slot and what it is built as, the number of the first part.
    built: HashMap<(usize, String), usize>,
    /// The slots that are given values to convert, each with the place of the first.
    converting: BTreeMap<usize, Place>,
    /// The literals and nulls inside structs, variants and lists, with their slots and their text.
    pub literals: Vec<(usize, Operand, String)>,
    /// For each slot, the first formula of each type. The type is an operand of the constraints.
    pub sites: HashMap<(usize, u16), Site>,
}

/// The local of a slot as it is.
pub fn whole(slot: usize) -> Ident {
    local("whole", slot)
}

/// The local of a slot with its newtypes opened.
pub fn opened(slot: usize) -> Ident {
    local("result", slot)
}

/// A struct or a variant whose fields have these `values`.
pub fn struct_literal(Constructor { path, fields }: &Constructor, values: &[TokenStream]) -> TokenStream {
    // With the user's span rustc suggests a field, which in a rule in a string would replace the whole string.
    let is_text = fields.iter().any(|field| field.place.position.is_some());
    let span = path.tokens.clone().into_iter().last().map_or_else(Span::call_site, |last| last.span());
    let span = if is_text { Span::mixed_site().located_at(span) } else { span };
    let (path, names) = (&path.tokens, fields.iter().map(|field| identifier(&field.text, field.place.last)));
    let is_tuple = !fields.is_empty() && fields.iter().zip(0..).all(|(field, index)| field.text.parse() == Ok(index));
    if is_tuple {
        quote_spanned!(span=> #path(#(#values),*))
    } else {
        quote_spanned!(span=> #path { #(#names: #values),* })
    }
}

/// Code that makes `value`, a struct, a variant or a `Vec` that is written at `place`, the content of `slot`.
pub fn built_from(slot: &Ident, value: TokenStream, place: Place) -> TokenStream {
    let operands = checked(Bound::BuiltFrom, place, &[value, code!(#slot.wanted())]);
    code!(#slot.built(#operands))
}

impl Slots {
    /// The slots of the fields of `constructor` in `slot`, and the closure that takes their values.
    pub fn fields(&mut self, slot: usize, constructor: &Constructor) -> (usize, Ident) {
        let names = Vec::from_iter(constructor.fields.iter().map(|field| field.text.as_str()));
        let values = locals("value", 0..names.len());
        self.parts(slot, format!("{} {names:?}", constructor.path.written), values.len(), |first| {
            let filled = values.iter().zip((first..).map(whole)).map(|(value, slot)| code!(#slot.fill(#value)));
            let spans = constructor.path.tokens.clone().into_iter().map(|tree| Place::of(tree.span()));
            let place = spans.reduce(Place::to).unwrap_or_else(|| Place::of(Span::call_site()));
            let built = built_from(&whole(slot), struct_literal(constructor, &Vec::from_iter(filled)), place);
            code!(|#(#values),*| #built)
        })
    }

    /// The slot of the items of a list in `slot`, which is first written at `place`, and the closure that takes them.
    pub fn items(&mut self, slot: usize, place: Place) -> (usize, Ident) {
        self.parts(slot, String::new(), 1, |item| {
            let item = whole(item);
            let built = built_from(&whole(slot), code!(#item.fill_each(items)), place);
            code!(|items| #built)
        })
    }

    /// Declares `count` slots, and the closure that `build` gives for the number of the first, unless that has been
    /// done.
    fn parts(
        &mut self,
        slot: usize,
        key: String,
        count: usize,
        build: impl FnOnce(usize) -> TokenStream,
    ) -> (usize, Ident) {
        let first = *self.built.entry((slot, key)).or_insert_with(|| {
            let first = self.count + 1;
            // A struct without fields needs a number too.
            self.count += count.max(1);
            let (slots, name, closure) = ((first..first + count).map(whole), local("build", first), build(first));
            self.declarations.extend(code!(#(let #slots = cx.result_slot();)* let #name = #closure; let _ = &#name;));
            first
        });
        (first, local("build", first))
    }

    /// The slot of `part`.
    pub fn of(&mut self, part: &Part, place: Place) -> usize {
        part.0.iter().fold(0, |slot, link| match link {
            Link::Field(constructor, index) => self.fields(slot, constructor).0 + index,
            Link::Item => self.items(slot, place).0,
        })
    }

    /// Notes that `slot` is given a value to convert, which is written at `place`.
    pub fn convert_for(&mut self, slot: usize, place: Place) {
        self.converting.entry(slot).or_insert(place);
    }

    /// The statements that declare all the slots of a result of the type `output`.
    pub fn declared(&self, output: &TokenStream) -> TokenStream {
        let is_standard = output_type::is_standard(output);
        let opened = self.converting.iter().map(|(number, place)| {
            let (name, slot) = (opened(*number), whole(*number));
            if is_standard {
                return code!(let #name = #slot;);
            }
            let layers = std::iter::repeat_n(code!(let slot = slot.opened(slot.constructor().permit());), MOST_LAYERS);
            let checked = checked(Bound::Buildable, *place, &[code!(slot)]);
            code!(let #name = { use __rule::{Private as _, Unwrapped as _}; let slot = #slot; #(#layers)* #checked };)
        });
        let (root, declarations) = (whole(0), &self.declarations);
        code!(let #root = cx.result_slot::<#output>(); #declarations #(#opened)*)
    }
}
