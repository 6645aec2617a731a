//! A back end supplies one register of 64-bit lanes with a carry-less multiply, by implementing
//! [`Lanes`]. Each file here is one back end, and all run in constant time.
//!
//! The methods are safe to call because these types never leave `arch`, and code that uses one is
//! reached only through a [`super::Backend`], which exists once its CPU features were detected. The
//! two engines and `add_multiples_vartime` match on it, and pick lanes that need no other features.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "x86_64")]
mod pclmul;
mod portable;

#[cfg(target_arch = "aarch64")]
pub use neon::Neon;
pub use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512, pclmul::Pclmul};

/// Every method takes the same time for all lane values. Shift counts are public and below 64.
pub trait Lanes: Copy {
    /// The number of lanes in a register. It divides the eight of a [`super::Plane`].
    const COUNT: usize;

    /// For one to four limbs, this many KiB of stack are wiped after a key was used. In an
    /// optimized build the frames take less, which a test checks. The default allows for narrow
    /// registers, which spill, and whose binary products slice their inputs on the stack.
    const STACK_KIB: [usize; super::MAX_LIMBS] = [13, 16, 19, 22];

    /// Whether squaring is fast and leaves the multiplier free, in which case a table of squares
    /// saves no time.
    const SQUARES_BESIDE_PRODUCTS: bool = false;

    /// One yes or no for each lane.
    type Mask: Copy;

    /// Runs `work` in a function of its own, which may use this back end's instructions.
    fn outlined<T>(work: impl FnOnce() -> T) -> T;

    fn splat(value: u64) -> Self;
    /// Reads the first `COUNT` of `words`.
    fn load(words: &[u64]) -> Self;
    /// Writes the first `COUNT` of `words`.
    fn store(self, words: &mut [u64]);
    fn first(self) -> u64;
    /// Puts one of eight `words` into every lane.
    #[inline(always)]
    fn broadcast(words: &[u64; 8], index: usize) -> Self {
        Self::splat(words[index])
    }

    fn xor(self, other: Self) -> Self;
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline(always)]
    fn xor3(self, second: Self, third: Self) -> Self {
        self.xor(second).xor(third)
    }
    fn and(self, other: Self) -> Self;
    /// Returns the two's complement of each lane.
    fn negate(self) -> Self;
    fn nonzero(self) -> Self::Mask;
    fn xor_where(self, mask: Self::Mask, other: Self) -> Self;

    fn shift_left(self, count: u32) -> Self;
    /// Returns the bits that `shift_left` pushes out.
    fn shifted_out(self, count: u32) -> Self;
    /// Shifts left, filling with the top bits of `low`.
    #[inline(always)]
    fn funnel(self, low: Self, count: u32) -> Self {
        self.shift_left(count).xor(low.shifted_out(count))
    }

    /// Moves every lane up by one, and the last lane of `before` into the first.
    fn slide(self, before: Self) -> Self;
    /// Puts the XOR of all even lanes into each even lane, and that of all odd lanes into each odd
    /// one.
    #[inline(always)]
    fn totals_by_parity(self) -> Self {
        self
    }
    /// Puts the XOR of all lanes into every lane.
    fn total(self) -> Self;

    /// A running sum of 128-bit carry-less products in each lane.
    type Products: Copy;
    fn no_products() -> Self::Products;
    fn add_product(sum: &mut Self::Products, factors: [Self; 2]);
    /// Adds products as `add_product` does, but each may land in any lane if that is cheaper. With
    /// more than one lane, such products settle in the first register alone.
    #[inline(always)]
    fn add_product_to_total(sum: &mut Self::Products, factors: [Self; 2]) {
        Self::add_product(sum, factors);
    }
    /// Returns the sum in two registers, laid out as the back end likes. Such pairs add by XOR.
    fn settle(sum: Self::Products) -> [Self; 2];
    /// Sorts a pair from `settle` into low and high words.
    fn halves(pair: [Self; 2]) -> [Self; 2];
    /// Returns the low and high words of the carry-less squares.
    #[inline(always)]
    fn square(self) -> [Self; 2] {
        let mut square = Self::no_products();
        Self::add_product(&mut square, [self; 2]);
        Self::halves(Self::settle(square))
    }
}

/// Lanes that can also serve as tables of 16 bytes, one table to each pair of lanes.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub trait Shuffles: Lanes {
    /// Replaces each byte of `indices`, which is below 16, by that entry of its pair's table. From
    /// 0x80 on it gives zero.
    fn shuffle(self, indices: Self) -> Self;
    /// Interleaves the bytes of both registers. In each pair of lanes, the first result comes from
    /// the first lanes, and the second from the second.
    fn zip_bytes(self, other: Self) -> [Self; 2];
}

/// Defines `outlined`, with the features that all but `Products` and `square` need.
macro_rules! outlined_with {
    ($($features:literal)?) => {
        #[inline(always)]
        fn outlined<T>(work: impl FnOnce() -> T) -> T {
            $(#[target_feature(enable = $features)])?
            #[inline(never)]
            unsafe fn run<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: this type is used only where its CPU features were detected.
            unsafe { run(work) }
        }
    };
}
use outlined_with;

/// Defines `Lanes` methods whose bodies are intrinsics that touch no memory.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($($visibility:vis fn $name:ident $arguments:tt -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        $visibility fn $name $arguments -> $result {
            // SAFETY: this type is used only where its CPU features were detected.
            unsafe { $body }
        }
    )*};
}

/// Defines `load` and `store` from the unaligned intrinsics.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! load_and_store {
    ($load:ident, $store:ident) => {
        #[inline(always)]
        fn load(words: &[u64]) -> Self {
            // SAFETY: the CPU features were detected, and the slice holds a whole register.
            unsafe { Self($load(words[..Self::COUNT].as_ptr().cast())) }
        }

        #[inline(always)]
        fn store(self, words: &mut [u64]) {
            // SAFETY: the CPU features were detected, and the slice holds a whole register.
            unsafe { $store(words[..Self::COUNT].as_mut_ptr().cast(), self.0) }
        }
    };
}

/// Defines the products from `clmul`, which gives those of the even lanes and of the odd lanes.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! hardware_products {
    () => {
        type Products = [Self; 2];

        #[inline(always)]
        fn no_products() -> [Self; 2] {
            [Self::splat(0); 2]
        }

        #[inline(always)]
        fn add_product(sum: &mut [Self; 2], [a, b]: [Self; 2]) {
            let [even, odd] = a.clmul(b);
            *sum = [sum[0].xor(even), sum[1].xor(odd)];
        }

        #[inline(always)]
        fn add_product_to_total(sum: &mut [Self; 2], [a, b]: [Self; 2]) {
            let [even, odd] = a.clmul(b);
            sum[0] = sum[0].xor3(even, odd);
        }

        #[inline(always)]
        fn settle(sum: [Self; 2]) -> [Self; 2] {
            sum
        }
    };
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use {hardware_products, intrinsics, load_and_store};
