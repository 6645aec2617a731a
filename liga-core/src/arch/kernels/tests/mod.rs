//! Each kernel on each back end against plain arithmetic, in a test that has the kernel's name.
//!
//! The tests lay out their own planes and compare whole planes, so they check the padding too.

mod binary;
mod entrywise;
mod moore;
mod multiply;
mod packed;
mod packing;
mod shift_register;
mod strips;

use rand::rngs::ChaCha8Rng;

use crate::arch::{BLOCK, Backend, Engine, Plane};
use crate::field::{Element, engine_on};
use crate::plain;

/// One back end, one field and one length.
struct Case {
    engine: Engine,
    plain: plain::Field,
    m: usize,
    len: usize,
    rng: ChaCha8Rng,
}

/// The small fields, both ends of each limb count and every shape of modulus, with lengths around
/// whole registers.
fn cases() -> impl Iterator<Item = Case> {
    (2..=8).chain([63, 64, 65, 92, 120, 128, 129, 146, 148, 192, 193, 228, 256]).flat_map(|m| {
        let lens = [1, 2, 3, 7, 8, 9, 17, 63, 64, 65, m - 1, m].into_iter();
        lens.filter(move |&len| len <= m).flat_map(move |len| on_each_back_end(m, len))
    })
}

fn on_each_back_end(m: usize, len: usize) -> impl Iterator<Item = Case> {
    Backend::available().map(move |backend| Case {
        engine: engine_on(backend, m),
        plain: plain::Field::new(m),
        m,
        len,
        rng: plain::rng((m * len) as u64),
    })
}

impl Case {
    fn element(&mut self) -> Element {
        self.random(1)[0]
    }

    fn vector(&mut self) -> Vec<Element> {
        self.random(self.len)
    }

    fn random(&mut self, len: usize) -> Vec<Element> {
        plain::random(&mut self.rng, len, self.m)
    }

    fn matrix(&mut self, height: usize, width: usize) -> Vec<Vec<Element>> {
        (0..height).map(|_| self.random(width)).collect()
    }

    /// Lays out a vector as the kernels want it.
    fn planes(&self, v: &[Element]) -> Vec<Plane> {
        let plane = |block: &[Element], limb: usize| Plane {
            lanes: std::array::from_fn(|lane| block.get(lane).map_or(0, |a| a.limbs[limb])),
        };
        let limbs = self.m.div_ceil(64);
        v.chunks(BLOCK).flat_map(|block| (0..limbs).map(move |limb| plane(block, limb))).collect()
    }

    /// Lays out each row from a new block on.
    fn rows(&self, rows: &[Vec<Element>]) -> Vec<Plane> {
        rows.iter().flat_map(|row| self.planes(row)).collect()
    }

    #[track_caller]
    fn check<T: PartialEq>(&self, found: T, expected: T) {
        let (name, Self { m, len, .. }) = (self.engine.backend().name(), self);
        assert!(found == expected, "{name}, m = {m}, length {len}");
    }
}
