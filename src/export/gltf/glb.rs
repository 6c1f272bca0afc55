//! The GLB container: a header, a chunk of JSON and a chunk of binary data.

const MAGIC: &[u8; 4] = b"glTF";
const VERSION: u32 = 2;
/// The magic, the version and the file's length.
const HEADER_BYTES: usize = 12;
/// The length of every chunk must be a multiple of this.
const CHUNK_ALIGNMENT: usize = 4;

/// A `.glb` file. The buffer must be aligned already, as one of 32-bit floats is.
pub fn assemble(json: String, buffer: &[u8]) -> Vec<u8> {
    let mut json = json.into_bytes();
    json.resize(json.len().next_multiple_of(CHUNK_ALIGNMENT), b' ');
    let mut chunks = Vec::new();
    push_chunk(&mut chunks, b"JSON", &json);
    if !buffer.is_empty() {
        push_chunk(&mut chunks, b"BIN\0", buffer);
    }
    let file_length = (HEADER_BYTES + chunks.len()) as u32;
    let header = [*MAGIC, VERSION.to_le_bytes(), file_length.to_le_bytes()];
    [header.as_flattened(), &chunks].concat()
}

fn push_chunk(chunks: &mut Vec<u8>, kind: &[u8; 4], data: &[u8]) {
    chunks.extend((data.len() as u32).to_le_bytes());
    chunks.extend(kind);
    chunks.extend(data);
}
