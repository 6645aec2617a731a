//! The library's version and its back end.

use std::ffi::{CString, c_char};

use once_cell::race::OnceBox;

use crate::boundary::guard;

/// Returns the library's version as a static string, such as "0.2.0".
#[unsafe(no_mangle)]
pub extern "C" fn liga_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Returns the name of the back end in use as a static string: "avx512", "avx2", "pclmul", "neon"
/// or "portable".
///
/// The environment variable LIGA_BACKEND forces a back end. If it names an unknown or unsupported
/// one, this function returns NULL, and making a key gives LIGA_ERROR_BACKEND.
#[unsafe(no_mangle)]
pub extern "C" fn liga_backend() -> *const c_char {
    // The cell has no lock, so a fork during the first call cannot leave the child waiting.
    static NAME: OnceBox<CString> = OnceBox::new();
    let mut pointer = std::ptr::null();
    guard(|| {
        let name = liga_core::backend()?;
        pointer = NAME.get_or_init(|| CString::new(name).unwrap_or_default().into()).as_ptr();
        Ok(())
    });
    pointer
}
