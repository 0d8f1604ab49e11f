//! Code that `Rule`, `Formula`, `Checks`, `Decision` and `Filter` share.

use crate::engine::{Answer, Cx};

/// Holds the arrays whose lengths run the type check. Its methods are what the macros expand to.
///
/// If a length has failed to evaluate, this has no type, and so rustc reports no further errors in a rule's code.
#[derive(Clone, Copy)]
pub struct TypeCheck<Arrays>(pub Arrays);

impl<Arrays: Copy> TypeCheck<Arrays> {
    /// `run`, which the compiler now takes to be `FnOnce` alone.
    ///
    /// A pointer to any other closure leads to a shim, and so loses the closure's `#[inline(always)]`.
    pub const fn called_directly<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized, F>(self, run: F) -> F
    where
        F: FnOnce(Cx<'_>, &A, &B, &C, &D) -> Answer<T>,
    {
        run
    }
}

/// Defines the method that the macro `$function!` expands to. The generated code returns a `$result`.
macro_rules! constructor {
    ($function:ident -> $name:ident $(<$output:ident>)?, $result:ty $(, $more:ident: $type:ty)?) => {
        impl<Arrays: Copy> $crate::handle::TypeCheck<Arrays> {
            #[doc = concat!("What `", stringify!($function), "!` expands to.")]
            pub const fn $function<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
                self,
                text: &'static str,
                fields: &'static [&'static str],
                node_table: &'static str,
                fingerprint: u64,
                $($more: $type,)?
                run: $crate::engine::Run<$result, A, B, C, D>,
            ) -> $name<$($output,)? A, B, C, D> {
                let own = rule_core::fingerprint::Fingerprint(fingerprint);
                let about = $crate::engine::About { text, fields, node_table, own, inner: None };
                $name { program: Program { run, about }, now: None $(, $more)? }
            }
        }
    };
}
pub(crate) use constructor;

/// Implements `at`, `fields`, `fingerprint`, `Clone`, `Copy`, `Display` and `Debug`.
macro_rules! described {
    ($name:ident $(, $output:ident)?) => {
        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> $name<$($output,)? A, B, C, D> {
            /// A copy whose clock stands at `now`, for tests and for replaying a past decision.
            #[inline]
            #[must_use]
            pub fn at<Zone: TimeZone>(&self, now: DateTime<Zone>) -> Self {
                Self { now: Some(now.to_utc()), ..*self }
            }

            /// The paths that it reads, such as `"Order.tax"`, in order and once each.
            ///
            /// Those that the rules inside it read come last. Other Rust in braces is not looked into.
            #[must_use]
            pub fn fields(&self) -> &'static [&'static str] {
                self.program.about.all_fields()
            }

            /// Sixteen letters that change when this rule or a rule inside it does. Every trace has them.
            ///
            /// They are the same on every machine, whatever the spacing, comments and spelling. Other Rust in braces
            /// counts by its code, and not by its value.
            #[must_use]
            pub fn fingerprint(&self) -> String {
                self.program.about.fingerprint()
            }

            /// Adds the function that lists the programs in its braces.
            #[doc(hidden)]
            #[must_use]
            pub const fn with_inner(mut self, inner: fn(&mut $crate::engine::Inner)) -> Self {
                self.program.about.inner = Some(inner);
                self
            }
        }

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Clone for $name<$($output,)? A, B, C, D> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Copy for $name<$($output,)? A, B, C, D> {}

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> fmt::Display for $name<$($output,)? A, B, C, D> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.program.about.text)
            }
        }

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> fmt::Debug for $name<$($output,)? A, B, C, D> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.program.about.text).finish()
            }
        }
    };
}
pub(crate) use described;

/// Calls `$methods` once for each number of subjects, after the name of the type if that is given.
macro_rules! for_each_arity {
    ($methods:ident $(, $name:ident)?) => {
        $methods!($($name)? [A: ?Sized] [A] (subject: A) (subject, NOBODY, NOBODY, NOBODY));
        $methods!($($name)? [A: ?Sized, B] [A, B] (first: A, second: B) (first, second, NOBODY, NOBODY));
        $methods!($($name)? [A: ?Sized, B, C] [A, B, C] (first: A, second: B, third: C) (first, second, third, NOBODY));
        $methods!(
            $($name)? [A: ?Sized, B, C, D] [A, B, C, D]
            (first: A, second: B, third: C, fourth: D) (first, second, third, fourth)
        );
    };
}
pub(crate) use for_each_arity;
