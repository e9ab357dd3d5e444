//! What one worker writes for another.

use ketgraph_base::error::{Error, Result};
use ketgraph_messages::Opaque;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub fn to_opaque(value: &impl Serialize) -> Result<Opaque> {
    let bytes =
        postcard::to_stdvec(value).map_err(|error| Error::Unavailable(error.to_string()))?;
    Ok(bytes.into_iter().map(char::from).collect())
}

pub fn from_opaque<T: DeserializeOwned>(text: &str) -> Result<T> {
    let bytes: Vec<u8> = text.chars().map(|symbol| symbol as u8).collect();
    postcard::from_bytes(&bytes).map_err(|error| Error::Unavailable(error.to_string()))
}
