/* Runs "python -B -m MODULE" in this process, so that Windows shows the program's own name and icon. */
#include <stdlib.h>
#include <string.h>

__declspec(dllimport) int Py_Main(int count, wchar_t **arguments);

int wmain(int count, wchar_t **given)
{
    wchar_t **arguments = calloc(count + 4, sizeof *arguments);
    if (!arguments)
        return 1;
    arguments[0] = given[0];
    arguments[1] = L"-B";
    arguments[2] = L"-m";
    arguments[3] = MODULE;
    memcpy(arguments + 4, given + 1, (count - 1) * sizeof *arguments);
    return Py_Main(count + 3, arguments);
}
