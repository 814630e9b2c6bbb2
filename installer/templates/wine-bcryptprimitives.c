/* For the smoke test only. Rust's standard library, in pydantic, takes its random bytes here. */
#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL ProcessPrng(BYTE *buffer, SIZE_T length)
{
    return RtlGenRandom(buffer, length);
}
