/* The words for cities and lengths, which all forms share. */
#include "write/forms.h"

const char *city_text(const boucle_network *net, int32_t city, char buffer[INTEGER_SIZE])
{
    return net->names ? boucle_network_city_name(net, city)
                      : integer_text((int64_t)net->first_number + city, buffer);
}

const char *length_text(const boucle_network *net, int64_t length, char buffer[BOUCLE_LENGTH_SIZE])
{
    if (!net->decimals && net->style == STYLE_NUMBER) return integer_text(length, buffer);
    boucle_network_format_length(net, length, buffer, BOUCLE_LENGTH_SIZE);
    return buffer;
}

void put_length(output *out, const boucle_network *net, int64_t length)
{
    char buffer[BOUCLE_LENGTH_SIZE];
    put(out, length_text(net, length, buffer));
}
