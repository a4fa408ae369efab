// Compresses an array of numbers, and restores it twice: in one call, and as a stream.
#include <huff/huff.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static huff_status pack(const void* input, size_t size, void* packed, size_t capacity, size_t* packed_size,
                        huff_error* error) {
  huff_options* options = NULL;
  huff_status status = huff_options_create(&options, error);
  if (status == HUFF_OK) status = huff_options_set(options, HUFF_LEVEL, 3, error);
  if (status == HUFF_OK) status = huff_options_set(options, HUFF_THREADS, 2, error);
  if (status == HUFF_OK) status = huff_compress(input, size, packed, capacity, packed_size, options, error);
  huff_options_free(options);
  return status;
}

static huff_status unpack_to(FILE* file, const char* packed, size_t size, huff_error* error) {
  huff_decompressor* decompressor = NULL;
  huff_status status = huff_decompressor_create(&decompressor, NULL, error);
  while (status == HUFF_OK && (size > 0 || huff_decompressor_has_output(decompressor))) {
    char buffer[4096];
    size_t used = 0;
    size_t produced = 0;
    status = huff_decompressor_push(decompressor, packed, size, &used, buffer, sizeof buffer, &produced, error);
    packed += used;
    size -= used;
    fwrite(buffer, 1, produced, file);  // The caller checks the file for errors.
  }
  if (status == HUFF_OK) status = huff_decompressor_finish(decompressor, error);
  huff_decompressor_free(decompressor);
  return status;
}

/// Returns what has gone wrong, or NULL.
static const char* round_trip(const void* input, size_t size, char* packed, size_t capacity, void* restored, FILE* file,
                              huff_error* error) {
  size_t packed_size = 0;
  if (pack(input, size, packed, capacity, &packed_size, error) != HUFF_OK) return error->message;
  printf("huff %s: %zu bytes in %zu\n", huff_version(), size, packed_size);

  size_t restored_size = 0;
  if (huff_decompress(packed, packed_size, restored, size, &restored_size, NULL, error) != HUFF_OK) {
    return error->message;
  }
  if (restored_size != size || memcmp(restored, input, size) != 0) return "the restored numbers differ";

  if (unpack_to(file, packed, packed_size, error) != HUFF_OK) return error->message;
  if (ferror(file) || fseek(file, 0, SEEK_SET) != 0) return "the temporary file cannot be written";
  if (fread(restored, 1, size, file) != size || memcmp(restored, input, size) != 0)
    return "the streamed numbers differ";
  return NULL;
}

int main(void) {
  const size_t count = 1000000;
  const size_t size = count * sizeof(uint32_t);
  const size_t capacity = huff_compress_bound(size, NULL);
  uint32_t* numbers = malloc(size);
  char* packed = malloc(capacity);
  void* restored = malloc(size);
  FILE* file = tmpfile();

  huff_error error;
  const char* problem = "there is no memory, or no temporary file";
  if (numbers != NULL && packed != NULL && restored != NULL && file != NULL) {
    for (size_t i = 0; i < count; ++i) numbers[i] = (uint32_t)(i * 7 + i % 13);
    problem = round_trip(numbers, size, packed, capacity, restored, file, &error);
  }
  if (problem != NULL) puts(problem);

  if (file != NULL) fclose(file);
  free(restored);
  free(packed);
  free(numbers);
  return problem == NULL ? EXIT_SUCCESS : EXIT_FAILURE;
}
