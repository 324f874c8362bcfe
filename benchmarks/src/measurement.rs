//! What `measure` tells `report`, one line for each measurement.

use anyhow::{Context, Error, Result, bail};
use std::fmt::{self, Display};
use std::str::FromStr;

/// Enums that list their variants, and are read back from what `Debug` prints.
macro_rules! listed {
    ($($(#[$doc:meta])* pub enum $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$variant_doc])* $variant,)* }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                let found = Self::ALL.iter().find(|each| format!("{each:?}") == text);
                found.copied().with_context(|| format!("`{text}` is no {}", stringify!($name)))
            }
        }
    )*};
}

listed! {
    /// What one command measures.
    pub enum Subject {
        Programs,
        Expressions,
        Functions,
        Matrices,
        Derivatives,
        Solvers,
        CompileTimes,
    }

    /// How a kernel is run.
    pub enum Task {
        /// A whole routine, with its own data.
        Program,
        /// A program with elementary functions, which CGAL lacks.
        FunctionProgram,
        /// One evaluation in each call of a function that is not inlined.
        Call,
        /// One evaluation in each iteration of a Rust loop, which loads the inputs and stores the result.
        Inlined,
        Loop,
        /// As `Loop`, with 1% of the evaluations on an unbounded input or one around zero.
        SpecialLoop,
        /// A loop whose iterations depend on each other.
        Chain,
        /// One loop over a million elements.
        Long,
        /// A loop of one elementary function.
        FunctionLoop,
        /// One elementary function in each invocation of the macro.
        Elementary,
    }

    pub enum Library {
        Macro,
        /// The macro, in `try` or under `#![strict]`.
        Checked,
        Operators,
        Inari,
        /// inari's `DecInterval`.
        InariDecorated,
        /// `Interval_nt<false>` under a guard, which `Call` and `Inlined` hold for one evaluation.
        Cgal,
        /// Unprotected, under a guard likewise.
        Boost,
        /// Its 1-ulp vector functions on both bounds, which is no enclosure.
        Sleef,
    }

    /// What a time is given for.
    pub enum Unit {
        Call,
        Element,
        Evaluation,
        Root,
        Series,
        Term,
        Update,
    }
}

impl Subject {
    /// On the command line, and as a feature of this package.
    pub fn name(self) -> &'static str {
        match self {
            Self::Programs => "programs",
            Self::Expressions => "expressions",
            Self::Functions => "functions",
            Self::Matrices => "matrices",
            Self::Derivatives => "derivatives",
            Self::Solvers => "solvers",
            Self::CompileTimes => "compile-times",
        }
    }
}

impl Task {
    pub fn subject(self) -> Subject {
        use Task::*;
        match self {
            Program => Subject::Programs,
            Call | Inlined | Loop | SpecialLoop | Chain | Long => Subject::Expressions,
            FunctionProgram | FunctionLoop | Elementary => Subject::Functions,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Measurement {
    pub task: Task,
    pub kernel: String,
    pub library: Library,
    pub unit: Unit,
    /// For each unit.
    pub nanoseconds: f64,
    /// A hash of all the bounds that it gave.
    pub digest: u64,
}

impl Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { task, kernel, library, unit, nanoseconds, digest } = self;
        write!(f, "{task:?}\t{kernel}\t{library:?}\t{unit:?}\t{nanoseconds}\t{digest}")
    }
}

impl FromStr for Measurement {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let fields: Vec<_> = line.split('\t').collect();
        let [task, kernel, library, unit, nanoseconds, digest] = fields[..] else {
            bail!("`{line}` is no measurement");
        };
        Ok(Self {
            task: task.parse()?,
            kernel: kernel.to_owned(),
            library: library.parse()?,
            unit: unit.parse()?,
            nanoseconds: nanoseconds.parse()?,
            digest: digest.parse()?,
        })
    }
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<f64> = values.into_iter().map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}
