//! Where randomness comes from, and what happens when there is none.

use std::io;

use liga_core::{Error, Params, SecretKey};
use rand::{TryCryptoRng, TryRng};

use crate::key;

struct Zeros {
    works: bool,
}

impl TryRng for Zeros {
    type Error = io::Error;

    fn try_next_u32(&mut self) -> io::Result<u32> {
        if self.works { Ok(0) } else { Err(io::Error::other("unplugged")) }
    }

    fn try_next_u64(&mut self) -> io::Result<u64> {
        self.try_next_u32().map(u64::from)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> io::Result<()> {
        self.try_next_u32().map(|_| bytes.fill(0))
    }
}

impl TryCryptoRng for Zeros {}

#[test]
fn a_failing_generator_is_an_error() {
    let (key, failure) = (key(Params::LIGA_128, 1), Some(Error::Entropy("unplugged".into())));
    let broken = &mut Zeros { works: false };
    assert_eq!(SecretKey::generate_with_rng(Params::LIGA_128, broken).err(), failure);
    assert_eq!(key.public_key().encaps_with_rng(broken).err(), failure);
    assert_eq!(key.public_key().encrypt_with_rng(&[0; 552], broken).err(), failure);
}

#[test]
fn the_default_is_fresh_each_time() {
    let [key, other] = [(); 2].map(|()| SecretKey::generate(Params::LIGA_128).unwrap());
    assert_ne!(key, other);
    assert_eq!(SecretKey::from_seed(Params::LIGA_128, key.seed().unwrap()).as_ref(), Ok(&key));
    assert_ne!(key.public_key().encrypt(&[0; 552]), key.public_key().encrypt(&[0; 552]));
}

#[test]
fn rands_thread_generator_fits() {
    let key = SecretKey::generate_with_rng(Params::LIGA_128, &mut rand::rng()).unwrap();
    let (secret, ciphertext) = key.public_key().encaps_with_rng(&mut rand::rng()).unwrap();
    assert_eq!(key.decaps(&ciphertext), Ok(secret));
}

#[test]
fn encaps_expands_32_bytes_with_chacha20() {
    let key = key(Params::LIGA_128, 1);
    let (_, ciphertext) = key.public_key().encaps_with_rng(&mut Zeros { works: true }).unwrap();
    let message = key.decrypt(&ciphertext[..Params::LIGA_128.pke_ciphertext_size()]).unwrap();
    // The first two blocks for the zero key, from RFC 8439.
    assert_eq!(hex::encode(&message[..8]), "76b8e0ada0f13d90");
    assert_eq!(hex::encode(&message[64..72]), "9f07e7be5551387a");
}
