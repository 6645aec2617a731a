//! The back ends, their CPU features, and the choice among them.

use once_cell::race::OnceBox;

use crate::Error;

/// Defines `Kind`, `NAMES`, `candidates` and `on_lanes_of!` from one list, so that a kernel is
/// compiled with exactly the CPU features that are detected before it runs.
macro_rules! back_ends {
    ($($kind:ident = $name:literal on $arch:literal if $detected:ident[$($feature:tt),+];)+) => {
        /// A back end, named as its type in `lanes` is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Kind {
            $(#[cfg(target_arch = $arch)] $kind,)+
            Portable,
        }

        const NAMES: &[&str] = &[$($name,)+ "portable"];

        /// Lists this architecture's back ends, each with whether the CPU can run it.
        fn candidates() -> impl Iterator<Item = (Kind, &'static str, bool)> {
            [
                $(
                    #[cfg(target_arch = $arch)]
                    (Kind::$kind, $name, $(std::arch::$detected!($feature))&&+),
                )+
                (Kind::Portable, "portable", true),
            ]
            .into_iter()
        }

        /// Expands `$on!(lanes, features)` for each back end, and gives the value for `$backend`.
        macro_rules! on_lanes_of {
            ($backend:expr, $on:ident) => {{
                use crate::arch::{backend::Kind, lanes};
                match $backend.kind() {
                    $(
                        #[cfg(target_arch = $arch)]
                        Kind::$kind => $on!(lanes::$kind, target_feature($(enable = $feature),+)),
                    )+
                    Kind::Portable => $on!(lanes::Portable, inline(never)),
                }
            }};
        }
        pub(super) use on_lanes_of;
    };
}

// Fastest first. The portable back end follows, and needs no features.
back_ends! {
    Avx512 = "avx512" on "x86_64" if is_x86_feature_detected[
        "avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2", "vpclmulqdq", "gfni", "bmi2",
        "avx2"
    ];
    Avx2 = "avx2" on "x86_64" if is_x86_feature_detected["avx2", "vpclmulqdq", "bmi2"];
    Pclmul = "pclmul" on "x86_64" if is_x86_feature_detected["sse4.2", "pclmulqdq"];
    Neon = "neon" on "aarch64" if is_aarch64_feature_detected["neon", "aes"];
}

/// A back end that this CPU can run. One is made only after its features were detected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend {
    kind: Kind,
    name: &'static str,
}

impl Backend {
    /// Returns the back ends that this CPU can run, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        candidates().filter_map(|(kind, name, runs)| runs.then_some(Self { kind, name }))
    }

    /// Returns the back end that `LIGA_BACKEND` names, or else the fastest. It is chosen once per
    /// process.
    pub fn selected() -> Result<Self, Error> {
        // The cell is lock-free, so that a fork during the first call cannot leave the child
        // waiting.
        static SELECTED: OnceBox<Result<Backend, Error>> = OnceBox::new();
        let from_environment = || {
            let request = std::env::var_os("LIGA_BACKEND").unwrap_or_default();
            Box::new(Self::select(&request.to_string_lossy()))
        };
        SELECTED.get_or_init(from_environment).clone()
    }

    fn select(request: &str) -> Result<Self, Error> {
        let found = Self::available().find(|backend| request.is_empty() || backend.name == request);
        found.ok_or_else(|| {
            let problem = match NAMES.contains(&request) {
                true => "is not supported by this CPU",
                false => "names no back end",
            };
            let available = Self::available().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::Backend(format!("LIGA_BACKEND={request:?} {problem}; available: {available}"))
        })
    }

    pub fn name(self) -> &'static str {
        self.name
    }

    pub(super) fn kind(self) -> Kind {
        self.kind
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_selects_its_back_end_or_says_why_not() {
        assert_eq!(Backend::select("").ok(), Backend::available().next());
        for &name in NAMES {
            match Backend::available().find(|backend| backend.name() == name) {
                Some(backend) => assert_eq!(Backend::select(name), Ok(backend)),
                None => assert!(refusal(name).contains("is not supported by this CPU")),
            }
        }
        assert!(refusal("avx1024").contains("\"avx1024\" names no back end"));
        assert!(refusal("avx1024").ends_with("portable"));
    }

    fn refusal(name: &str) -> String {
        Backend::select(name).unwrap_err().to_string()
    }
}
