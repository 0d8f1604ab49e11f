//! Business rules in infix or plain English, checked by the compiler against your own structs and
//! compiled to native code.
//!
//! ```
//! use rule_runtime::{Facts, Rule, rule};
//!
//! #[derive(Facts)]
//! struct Order { subtotal: i64, tax: Option<i64> }
//!
//! const LARGE: Rule<Order> = rule!(<Order> subtotal + tax * 2 is greater than 100);
//!
//! let order = Order { subtotal: 90, tax: Some(9) };
//! assert!(LARGE.eval(&order)?);
//! println!("{}", LARGE.explain(&order));
//! # Ok::<(), rule_runtime::Error>(())
//! ```
//!
//! Start with [`rule!`] and [`derive(Facts)`](macro@Facts). The manual is the `docs` folder of the
//! repository.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `decimal` | yes | `rust_decimal::Decimal` fields and results |
//! | `regex` | yes | `matches`, `split` and `replace` |
//! | `serde` | no | serializing [`Trace`], [`Report`], [`Error`] and [`Period`], and a report as an HTTP body |
//! | `json` | no | `serde_json::Value` fields |
//! | `tz` | no | zone names, as in `now("Europe/Paris")` |
//! | `formats` | no | the tests of formats that need a parser, such as `is a valid url` |
//! | `xlsx` | no | tables in Excel workbooks, for [`decision!`] |
//! | `js` | no | the clock of JavaScript, on `wasm32-unknown-unknown` |
//! | `sql` | no | [`filter!`] |
//! | `sqlx`, `rusqlite` | no | the same, and binding its parameters with that crate |
//! | `jiff`, `jiff-1` | no | the dates and times of jiff 0.2, and of jiff 1 |
//! | `indexmap`, `semver`, `smallvec`, `time`, `url`, `uuid` | no | fields of that crate's types |

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod checks;
mod coverage;
mod decision;
mod editor;
mod error;
pub mod trace;
/// The only two modules that can take a `Value` apart, so that no operator can drop its redaction.
#[path = ""]
mod sealed {
    pub(crate) mod engine;
    pub mod fact;
}
mod formula;
mod functions;
mod handle;
mod interop;
mod kinds;
mod lookup;
#[doc(hidden)]
pub mod operators;
mod ops;
mod rule;
#[cfg(feature = "sql")]
mod sql;

#[cfg(feature = "serde")]
pub use checks::Problem;
pub use checks::{Checks, Failure, Report};
pub use chrono;
pub use coverage::Coverage;
pub use decision::Decision;
pub use engine::MessageValue;
pub use error::{Error, ErrorKind};
pub use fact::__derive::Facts;
pub use formula::Formula;
pub use kinds::time::Period;
pub use rule::Rule;
use sealed::engine;
pub use sealed::fact;
#[cfg(feature = "sql")]
pub use sql::{Computed, ComputedField, Dialect, Filter, Parameter, Sql};
#[doc(inline)]
pub use trace::{Outcome, Trace};

/// Compiles a condition to a [`Rule`].
///
/// The input is any options, then the subjects in angle brackets, then the rule: infix, English,
/// policy sentences, an array, one string literal that holds any of those, or `include "path"`.
///
/// ```
/// use rule_runtime::{Facts, Rule, rule};
///
/// #[derive(Facts)]
/// struct Order { subtotal: i64, country: String }
///
/// const RULES: [Rule<Order>; 4] = [
///     rule!(<Order> subtotal > 100 and country in ["US", "CA"]),
///     rule!(the __subtotal__ of the **Order** is greater than 100),
///     rule!(<Order> [">", "$subtotal", 100]),
///     rule!(#[ignore_case] <Order> "country is 'us' -- a comment"),
/// ];
///
/// let order = Order { subtotal: 120, country: "US".into() };
/// assert!(RULES.iter().all(|rule| rule.eval(&order) == Ok(true)));
/// ```
///
/// | Option | Effect |
/// |---|---|
/// | `#[functions(a, path::to::b)]` | The rule may call those Rust functions. |
/// | `#[ignore_case]` | Every test of text folds case, except `is exactly`. |
/// | `#[strict_numbers]` | Multiplying an integer by a decimal or float does not compile. |
/// | `#[divide_by_zero_is_zero]` | Division by zero gives 0 and no error. |
/// | `#[unknown_if_missing]` | An array rule can be left open by missing values, as any other can. |
/// | `#[allow(name, ...)]` | Silences the warning `never_holds`, `always_holds` or `unreachable`, or the error `ambiguous`. |
/// | `#[crate = path]` | Where this crate is, if it is renamed or re-exported. |
pub use rule_macros::rule;

/// Compiles a computation to a [`Formula`].
///
/// It takes what [`rule!`] takes, with `-> Type,` after the subjects. The type is a number,
/// `bool`, `String`, a date, time or duration, an address, id or version, a newtype, an enum, a struct, or an
/// `Option` or a `Vec` of one. It can be `&'static str` if every branch is quoted.
///
/// Here and in the other macros, `{X}(a, b)` applies the rule, formula, decision, checks or filter `X` to values.
///
/// ```
/// use rule_runtime::{Facts, Formula, formula};
///
/// #[derive(Facts)]
/// struct Parcel { grams: u32 }
///
/// const POSTAGE: Formula<u32, Parcel> = formula!(<Parcel> -> u32, 80 + 25 * ceil(grams / 500));
///
/// assert_eq!(POSTAGE.eval(&Parcel { grams: 1200 }), Ok(155));
/// ```
///
/// With the option `#[sql]` and the `sql` feature, it gives a `Computed`, which a database can compute too.
pub use rule_macros::formula;

/// Compiles a list of requirements to [`Checks`], which report every failure with a message.
///
/// It takes the options and subjects of [`rule!`], and then entries of the form
/// `[name:] [for item in list]... [when condition] require condition [at path, ...] [otherwise "message"]
/// [with name = value, ...] [then entry];`. With `warn` for `require`, a failure is only a warning.
///
/// ```
/// use rule_runtime::{Checks, Facts, checks};
///
/// #[derive(Facts)]
/// struct Line { sku: String, qty: u32, stock: u32 }
///
/// #[derive(Facts)]
/// struct Order { age: u8, lines: Vec<Line> }
///
/// const CHECKOUT: Checks<Order> = checks! { <Order>
///     adult: require age >= 18 otherwise "You must be 18 or over";
///     stock: for line in lines require line.qty <= line.stock otherwise "Only {line.stock} of {line.sku} left";
/// };
///
/// let order = Order { age: 30, lines: vec![Line { sku: "MUG".into(), qty: 3, stock: 2 }] };
/// let report = CHECKOUT.check(&order);
/// assert_eq!(report.to_string(), "stock: Only 2 of MUG left");
/// assert_eq!(report.failures()[0].fields(), ["lines[0].qty", "lines[0].stock"]);
/// ```
pub use rule_macros::checks;

/// Compiles a list of rows, or a table, to a [`Decision`].
///
/// It takes the header of [`formula!`], and then rows, a table, one string literal that holds either, or
/// `include "path"` with a `.rule`, `.md`, `.csv` or `.tsv` file, or with the `xlsx` feature a workbook. After the
/// path, `sheet "2027"`, `after "Parcels"` and `before "Pallets"` pick one table of a file, and `with { "Price": -> }`
/// says what its own headings stand for. An input for which no row holds is a compile error, unless the type is an
/// `Option` or the rows are collected.
///
/// ```
/// use rule_runtime::{Decision, Facts, decision};
///
/// #[derive(Facts)]
/// struct Parcel { zone: String, grams: u32 }
///
/// const POSTAGE: [Decision<u32, Parcel>; 2] = [
///     decision! { <Parcel> -> u32,
///         when zone in ["EU", "UK"] and grams <= 500 then 450;
///         when zone in ["EU", "UK"] then 450 + grams * 2;
///         otherwise 2500;
///     },
///     decision! { <Parcel> -> u32,
///         | zone   | grams  | ->                |
///         | EU, UK | <= 500 | 450               |
///         | EU, UK | -      | (450 + grams * 2) |
///         | -      | -      | 2500              |
///     },
/// ];
///
/// let parcel = Parcel { zone: "UK".into(), grams: 600 };
/// assert!(POSTAGE.iter().all(|postage| postage.eval(&parcel) == Ok(1650)));
/// ```
///
/// | Option | Effect |
/// |---|---|
/// | `#[unique]` | It is an error if two rows can hold: when you build, if that can be told then. |
/// | `#[collect]` | The type is a `Vec`, with the value of every row that holds. |
/// | `#[sql]` | It gives a `Computed`, which a database can compute too. This takes the `sql` feature. |
/// | `#[covers(condition)]` | Just the inputs that meet the condition must have a row, whatever the type. |
pub use rule_macros::decision;

/// Compiles a condition to a `Filter`: a rule that can also be written as SQL. It needs the `sql` feature.
///
/// It takes what [`rule!`] takes. The first subject is a row of a table, and the others are known.
///
/// ```
/// # #[cfg(feature = "sql")] {
/// use rule_runtime::{Dialect, Facts, Filter, filter};
///
/// #[derive(Facts)]
/// struct Note { author: i64, shared: bool }
///
/// #[derive(Facts)]
/// struct Reader { id: i64 }
///
/// const VISIBLE: Filter<Note, Reader> = filter!(<Note, Reader> shared or author == Reader.id);
///
/// let reader = Reader { id: 7 };
/// assert_eq!(VISIBLE.eval(&Note { author: 7, shared: false }, &reader), Ok(true));
/// assert_eq!(VISIBLE.sql(Dialect::Postgres, &reader)?.text(), r#"("shared" OR "author" = $1)"#);
/// # }
/// # Ok::<(), rule_runtime::Error>(())
/// ```
pub use rule_macros::filter;

/// Compiles the rule in a file to a [`Rule`], as `rule!(<Subject> include "path")` does.
///
/// The path is relative to the package's `Cargo.toml`, or starts with `$OUT_DIR/`. A `.json` file holds
/// an array rule, and any other file text. Editing the file rebuilds the crate.
///
/// ```
/// use rule_runtime::{Facts, Rule, include_rule};
///
/// #[derive(Facts)]
/// struct Order { subtotal: i64 }
///
/// // The file: An **Order** is large if the __subtotal__ of the **Order** is greater than 100.
/// const LARGE: Rule<Order> = include_rule!(<Order> "rules/large.rule");
///
/// assert_eq!(LARGE.eval(&Order { subtotal: 120 }), Ok(true));
/// ```
pub use rule_macros::include_rule;

/// Lets rules read a struct or an enum. A tuple struct with one field stands for that field.
///
/// ```
/// use rule_runtime::{Facts, rule};
///
/// #[derive(Facts)]
/// enum Status { Active, OnHold }
///
/// #[derive(Facts)]
/// struct Cents(i64);
///
/// #[derive(Facts)]
/// struct Account {
///     status: Status,
///     #[rule(rename = "balance", redact)]
///     cents: Cents,
/// }
///
/// let account = Account { status: Status::OnHold, cents: Cents(250) };
/// assert_eq!(rule!(<Account> status is "on hold" and balance > 0).eval(&account), Ok(true));
/// ```
///
/// | Attribute | On | Effect |
/// |---|---|---|
/// | `#[rule(rename = "name")]` | a field or variant | Rules use this name. |
/// | `#[rule(skip)]` | a field | Rules cannot name it. |
/// | `#[rule(redact)]` | a field | Its value, and any computed from it, stays out of traces and errors. |
/// | `#[rule(with = function)]` | a field | Rules see what `function(&field)` returns. |
/// | `#[rule(methods(name: Type))]` | the type | Rules read those `&self` methods as fields. |
/// | `#[rule(column = "name")]` | a field, method or variant | What a [`filter!`] calls its column, or what a column holds for it. |
/// | `#[rule(table = "name")]` | a struct | What SQL calls its table. |
/// | `#[rule(join(table.column = own_column))]` | a field | In SQL, its values are the rows of that table whose column equals this struct's. |
/// | `#[rule(flatten)]` | a field | In SQL, its own fields are columns of the same table. |
/// | `#[rule(stored = "snake_case")]` | an enum | What a column holds for each variant: its name in one of serde's cases, `"as_declared"`, or its `"discriminant"`. |
/// | `#[rule(ordered)]` | an enum | Its variants are ordered as declared. |
/// | `#[rule(crate = path)]` | the type | Where this crate is, if it is renamed or re-exported. |
pub use rule_macros::Facts;
