// huff for C99, and for other languages. It follows the C++ interface in huff.hpp, and its binary form is stable.
//
// A function that can fail returns a status. Its results are set only on success, but a handle that could not be
// created is set to NULL. `options` may be NULL for the defaults, and `error` if no message is wanted. A buffer may be
// NULL if its size is 0. Input and output must not overlap. The functions that free a handle accept NULL.
//
// Any number of threads may call the library at once. Only a compressor, a decompressor, and options that are being
// changed are for one thread at a time.
#ifndef HUFF_HUFF_H
#define HUFF_HUFF_H
// NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C.

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The version of this library, such as "1.3.0".
const char* huff_version(void);

// ---- Errors ----

/// A later release may add more.
typedef enum huff_status {
  HUFF_OK = 0,
  HUFF_TRUNCATED = 1,         ///< The data ends too early, or a frame was cut and another follows.
  HUFF_DAMAGED = 2,           ///< It breaks the format, or fails a checksum.
  HUFF_FOREIGN = 3,           ///< It is empty, or was not made by huff.
  HUFF_TOO_NEW = 4,           ///< It was made by a newer huff.
  HUFF_TOO_LARGE = 5,         ///< The result exceeds the output or HUFF_MAX_SIZE, or its reach HUFF_MAX_REACH_LOG.
  HUFF_WRONG_BASE = 6,        ///< It is a patch, and the base is missing or is not the file that it was made from.
  HUFF_INVALID_ARGUMENT = 7,  ///< A pointer is missing, or options are out of range or do not go together.
  HUFF_WRONG_STATE = 8,       ///< The object cannot take this call now.
  HUFF_CALLBACK_FAILED = 9,
  HUFF_OUT_OF_MEMORY = 10,
  HUFF_SYSTEM_ERROR = 11,      ///< Any other failure.
  HUFF_WRONG_DICTIONARY = 12,  ///< It needs a dictionary, which is missing or is another.
} huff_status;

/// After a failure it says in words what went wrong, and where. A success leaves it unchanged.
typedef struct huff_error {
  char message[256];
} huff_error;

// ---- Callbacks. Each returns 0, or anything else to end the call with HUFF_CALLBACK_FAILED. ----

// These two are called in order. With several threads the calls come from any of them, and a read may overlap a write.

/// Fills the front of the buffer and sets the count, which is 0 only at the end of the input.
typedef int (*huff_read_fn)(void* context, void* buffer, size_t capacity, size_t* count);

/// Takes all of these bytes, which are valid only during the call.
typedef int (*huff_write_fn)(void* context, const void* bytes, size_t size);

/// A file that can be read at any offset. The struct is copied; what it points to must outlive all that uses it.
typedef struct huff_file {
  uint64_t size;
  const void* bytes;  ///< All of the file, if `read` is NULL.

  /// Fills the front of the buffer, as pread does, and sets the count. Several threads may call it at once.
  int (*read)(void* context, uint64_t offset, void* buffer, size_t capacity, size_t* count);
  void* context;
} huff_file;

// ---- Dictionaries, for small inputs that resemble each other ----

/// It is prepared once and never changes, so any number of threads may use it at once.
typedef struct huff_dictionary huff_dictionary;

/// From what a trainer has made, or from any other bytes, up to 32 MiB. It keeps a copy of them.
huff_status huff_dictionary_create(huff_dictionary** dictionary, const void* file, size_t size, huff_error* error);
void huff_dictionary_free(huff_dictionary* dictionary);

/// The 24 bits by which compressed files name it.
uint32_t huff_dictionary_id(const huff_dictionary* dictionary);

/// Makes a dictionary of at most `max_size` bytes, from 1 KiB to 8 MiB. 110 KiB is usual. It is for one thread at a
/// time.
typedef struct huff_trainer huff_trainer;

huff_status huff_trainer_create(huff_trainer** trainer, size_t max_size, huff_error* error);
void huff_trainer_free(huff_trainer* trainer);

/// One typical input. Of many samples it keeps an even share, so its memory is bounded.
huff_status huff_trainer_add(huff_trainer* trainer, const void* sample, size_t size, huff_error* error);

/// What samples took that were held back from a trial of the training. All are 0 if there was only one sample.
typedef struct huff_gain {
  uint64_t tested_bytes;
  uint64_t bytes_with;     ///< Compressed with the dictionary.
  uint64_t bytes_without;  ///< Compressed without.
} huff_gain;

/// Fills the front of `output`, for which `max_size` bytes are enough. `gain` may be NULL.
huff_status huff_trainer_train(const huff_trainer* trainer, void* output, size_t capacity, size_t* produced,
                               huff_gain* gain, huff_error* error);

// ---- Options. One handle serves both directions. Calls and objects copy what they need of it. ----

typedef struct huff_options huff_options;

/// What `huff_options_set` can set, with the range and then the default. A switch is 0 or 1, and 0 by default.
enum {
  HUFF_THREADS = 1,  ///< 0 to 256; 1. At most this many work, and 0 stands for one on each processor.

  // For compressing. An option that the method does not have is refused.
  HUFF_METHOD = 10,       ///< One of those below; automatic.
  HUFF_LEVEL = 11,        ///< 1 to 9; 5. The highest gives the smallest output.
  HUFF_ORDER = 12,        ///< 1 to 8; 2, or 1 for run lengths. So many bytes are one symbol.
  HUFF_BITS = 13,         ///< A switch: code the gaps between the rarer bits.
  HUFF_WIDTH = 14,        ///< 1, 2, 4 or 8; 2. So many bytes are one element.
  HUFF_FLOATING = 15,     ///< A switch: the elements are floating-point numbers.
  HUFF_DELTA = 16,        ///< A switch: code the difference of each element from the one before.
  HUFF_BIG_ENDIAN = 17,   ///< A switch: the elements have their highest byte first.
  HUFF_REACH_LOG = 18,    ///< 10 to 31, or 0; 0. Far copies reach back 2^n bytes, or with 0, 16 MiB from level 3 on.
  HUFF_INDEPENDENT = 19,  ///< A switch: each block stands alone, without far copies or chains.
  HUFF_RSYNCABLE = 20,    ///< A switch: the same, and cut by contents, so that an insertion changes little output.
  HUFF_VERIFY = 21,       ///< A switch, on by default from level 8: decode each block again before it is written.
  HUFF_FAST_DECODE = 22,  ///< A switch: levels 8 and 9 sort no blocks, which would be slow to decompress.
  HUFF_PARITY = 23,       ///< 0 to 100; 0. Add so many percent of recovery data, for `huff_repair`.

  // For decompressing. Ranges and salvage heed only the second, the patch base and the dictionary.
  HUFF_MAX_SIZE = 100,       ///< Any; no limit. Set it for untrusted input: 20 bytes can stand for 8 MiB.
  HUFF_MAX_REACH_LOG = 101,  ///< 24 to 31; 27. A file whose copies reach further, and take more memory, is refused.
  HUFF_CHECK_PARITY = 102,   ///< A switch: refuse a file whose parity is damaged, though its contents are not.
};

/// The methods, with their options.
enum {
  HUFF_METHOD_AUTOMATIC = 0,      ///< Level. Only this one goes with HUFF_REACH_LOG or a patch base.
  HUFF_METHOD_PLAIN_BYTES = 1,    ///< None.
  HUFF_METHOD_BLOCK_SYMBOLS = 2,  ///< Order.
  HUFF_METHOD_RUN_LENGTHS = 3,    ///< Order and bits.
  HUFF_METHOD_BYTE_PLANES = 4,    ///< Width, floating, delta and big-endian.
  HUFF_METHOD_LEMPEL_ZIV = 5,     ///< Level.
  HUFF_METHOD_PREDICTION = 6,     ///< Level.
  HUFF_METHOD_COLUMNS = 7,        ///< Level.
  HUFF_METHOD_BLOCK_SORTING = 8,  ///< Level.
};

huff_status huff_options_create(huff_options** options, huff_error* error);
void huff_options_free(huff_options* options);

/// It refuses an option or a method that this release does not know. Ranges are checked when the options are used.
huff_status huff_options_set(huff_options* options, int option, uint64_t value, huff_error* error);

/// Sets the old file that a patch takes copies from, and that decompressing then needs; NULL removes it. The file must
/// not change. Its hash and its index are made when they are first needed, and serve all uses of these options.
huff_status huff_options_set_patch_base(huff_options* options, const huff_file* base, huff_error* error);

/// Sets the dictionary for both directions; NULL removes it. The options keep a share in it, so it may then be freed.
/// For compressing it goes only with the automatic method, and not with a patch base, HUFF_INDEPENDENT or
/// HUFF_RSYNCABLE.
huff_status huff_options_set_dictionary(huff_options* options, const huff_dictionary* dictionary, huff_error* error);

/// With HUFF_VERIFY, bytes that do not come back are stored instead. The file is still right and the call succeeds, but
/// it is a bug in huff. This sets who is told so, on the caller's thread; NULL removes the handler.
typedef void (*huff_warning_fn)(void* context, const char* message);
huff_status huff_options_set_warning_handler(huff_options* options, huff_warning_fn on_warning, void* context,
                                             huff_error* error);

// ---- In one call ----

/// With these options, `size` bytes never turn into more than this.
size_t huff_compress_bound(size_t size, const huff_options* options);

/// The size of the contents. It reads only the headers, so it finds a cut but not every damage.
huff_status huff_decompressed_size(const void* input, size_t size, uint64_t* contents_size, huff_error* error);

/// These fill the front of `output`. After a failure, what it holds is unspecified.
huff_status huff_compress(const void* input, size_t size, void* output, size_t capacity, size_t* produced,
                          const huff_options* options, huff_error* error);
huff_status huff_decompress(const void* input, size_t size, void* output, size_t capacity, size_t* produced,
                            const huff_options* options, huff_error* error);

/// These go from callback to callback in bounded memory. Both callbacks receive `context`.
huff_status huff_compress_stream(huff_read_fn read, huff_write_fn write, void* context, const huff_options* options,
                                 huff_error* error);
huff_status huff_decompress_stream(huff_read_fn read, huff_write_fn write, void* context, const huff_options* options,
                                   huff_error* error);

// ---- Streaming objects. After a failure in the middle of a frame, they go on failing until they are reset. ----

/// Writes one frame after another. Without a flush, a frame has the bytes that `huff_compress` gives for its input.
typedef struct huff_compressor huff_compressor;

huff_status huff_compressor_create(huff_compressor** compressor, const huff_options* options, huff_error* error);
void huff_compressor_free(huff_compressor* compressor);

/// Each takes all of the input. The first may hold bytes back. The second writes all, so that a reader can restore
/// every byte so far. The third also ends the frame, and further input starts another.
huff_status huff_compressor_push(huff_compressor* compressor, const void* input, size_t size, huff_write_fn write,
                                 void* context, huff_error* error);
huff_status huff_compressor_flush(huff_compressor* compressor, const void* input, size_t size, huff_write_fn write,
                                  void* context, huff_error* error);
huff_status huff_compressor_finish(huff_compressor* compressor, const void* input, size_t size, huff_write_fn write,
                                   void* context, huff_error* error);

/// Makes it as if it had just been created with these options, but keeps its memory.
huff_status huff_compressor_reset(huff_compressor* compressor, const huff_options* options, huff_error* error);

/// Restores one frame after another. It gives out only bytes whose checksum has held.
typedef struct huff_decompressor huff_decompressor;

huff_status huff_decompressor_create(huff_decompressor** decompressor, const huff_options* options, huff_error* error);
void huff_decompressor_free(huff_decompressor* decompressor);

/// Goes on until the input is used up, the output is full, or a frame ends. Pass the input that it has not used again.
/// All that is intact before a damaged block is given out before a call fails.
huff_status huff_decompressor_push(huff_decompressor* decompressor, const void* input, size_t size, size_t* used,
                                   void* output, size_t capacity, size_t* produced, huff_error* error);

/// 1 if another push would give output, or fail, even without input; otherwise 0.
int huff_decompressor_has_output(const huff_decompressor* decompressor);

/// 1 if a frame has ended, all of it has been given out, and no other has started; otherwise 0.
int huff_decompressor_is_at_frame_end(const huff_decompressor* decompressor);

/// Says that there is no more input, once all output is taken. It fails if the input ends inside a frame, or has none.
huff_status huff_decompressor_finish(huff_decompressor* decompressor, huff_error* error);

/// Makes it as if it had just been created with these options, but keeps its memory.
huff_status huff_decompressor_reset(huff_decompressor* decompressor, const huff_options* options, huff_error* error);

// ---- Ranges ----

/// Reads all headers once, and then serves ranges of the contents, to any number of threads at once.
typedef struct huff_range_reader huff_range_reader;

huff_status huff_range_reader_create(huff_range_reader** reader, const huff_file* file, const huff_options* options,
                                     huff_error* error);
void huff_range_reader_free(huff_range_reader* reader);

/// The size of the contents.
uint64_t huff_range_reader_size(const huff_range_reader* reader);

/// Fills `output`, or its front where the contents end. It decodes and verifies only the blocks that the range needs.
huff_status huff_range_reader_read(const huff_range_reader* reader, uint64_t offset, void* output, size_t capacity,
                                   size_t* produced, huff_error* error);

// ---- Repair ----

/// Gives `write` the file with all the damage mended that its parity can mend, and decodes that as a check. It succeeds
/// only if the output is the file as it was written. The status is HUFF_DAMAGED if the output is complete but has
/// damage left. In both cases it sets `mended_bytes`, unless that is NULL.
huff_status huff_repair(const huff_file* file, huff_write_fn write, void* context, uint64_t* mended_bytes,
                        const huff_options* options, huff_error* error);

// ---- Salvage ----

/// A range of the output that holds zeros in place of what was lost. If its length is not known, `size` is a guess,
/// which may be 0, and what follows may not be at its original offset.
typedef int (*huff_loss_fn)(void* context, uint64_t offset, uint64_t size, int is_length_known);

/// Gives `write` every intact block of a damaged file, with zeros for the rest, and then calls `on_loss` for each loss.
/// Losses are no failure, and only a valid file has none. The status is HUFF_FOREIGN if nothing in the file is huff's.
huff_status huff_salvage(const huff_file* file, huff_write_fn write, huff_loss_fn on_loss, void* context,
                         const huff_options* options, huff_error* error);

#ifdef __cplusplus
}
#endif

// NOLINTEND(modernize-*, readability-identifier-naming)
#endif
