// Marks a function that is compiled for the host and, under nvcc, for the device too.
#pragma once

#ifdef __CUDACC__
#define HUBFRONT_KERNEL __host__ __device__ __forceinline__
#else
#define HUBFRONT_KERNEL inline __attribute__((always_inline))
#endif
