/* conda-forge's older Perls were built on a glibc that had this header. */
#include <locale.h>
