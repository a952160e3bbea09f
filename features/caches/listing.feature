Feature: Listing keys and entries
  A listing is a JSON array in no particular order.

  Rule: Of text

    Background:
      Given a distributed cache of "text/plain"

    Scenario Outline: An empty cache gives an empty list
      When I GET "/rest/v2/caches/{cache}?action=<action>"
      Then the status is 200
      And the JSON is "[]"

      @CACHE-021
      Examples:
        | action |
        | keys   |

      @CACHE-022
      Examples:
        | action  |
        | entries |

    @CACHE-021 @CACHE-022
    Scenario: A listing is whole, also past the default batch of 1000
      Given 1100 numbered entries
      When I GET "/rest/v2/caches/{cache}?action=keys"
      Then the JSON lists 1100 different numbered keys
      When I GET "/rest/v2/caches/{cache}?action=entries"
      Then the JSON lists 1100 different numbered entries

    @CACHE-023
    Scenario Outline: limit caps a listing
      Given 12 numbered entries
      When I GET "/rest/v2/caches/{cache}?action=<action>&limit=<limit>"
      Then the JSON lists <count> different numbered <action>

      Examples:
        | action  | limit | count |
        | keys    | 0     | 0     |
        | keys    | 1     | 1     |
        | keys    | 11    | 11    |
        | keys    | 13    | 12    |
        | keys    | -1    | 12    |
        | entries | 0     | 0     |
        | entries | 11    | 11    |
        | entries | 13    | 12    |
        | entries | -5    | 12    |

    @CACHE-024
    Scenario Outline: batch does not change a listing
      Given 12 numbered entries
      When I GET "/rest/v2/caches/{cache}?action=<action>&<parameters>"
      Then the JSON lists <count> different numbered <action>

      Examples:
        | action  | parameters      | count |
        | keys    | batch=1         | 12    |
        | keys    | batch=5&limit=7 | 7     |
        | entries | batch=5         | 12    |
        | entries | batch=5&limit=7 | 7     |

    @CACHE-023 @HTTP-005
    Scenario Outline: A parameter that is no number is refused
      When I GET "/rest/v2/caches/{cache}?action=<action>&<parameter>=many"
      Then the status is 400
      And the body gives a reason

      Examples:
        | action  | parameter |
        | keys    | limit     |
        | entries | batch     |

    @CACHE-022
    Scenario: Entries have their latest values, and no metadata unless asked
      Given the entry "colour" is "red"
      And the entry "colour" is "blue" with "timeToLiveSeconds: 600"
      And the entry "shape" is "round"
      When I GET "/rest/v2/caches/{cache}?action=entries"
      Then the media type is "application/json"
      And the JSON is, in any order, '[{"key": "colour", "value": "blue"}, {"key": "shape", "value": "round"}]'

    @CACHE-021 @CACHE-022
    Scenario: Long keys and values are listed whole
      Given the entry "{text:1000}" is "{text:100000}"
      When I GET "/rest/v2/caches/{cache}?action=keys"
      Then the JSON is '["{text:1000}"]'
      When I GET "/rest/v2/caches/{cache}?action=entries"
      Then the JSON is '[{"key": "{text:1000}", "value": "{text:100000}"}]'

    @CACHE-022
    Scenario: Values are escaped for JSON
      Given the entry "note" is "a \"b\" \\ \n\t é 🔑"
      When I GET "/rest/v2/caches/{cache}?action=entries"
      Then the JSON is '[{"key": "note", "value": "a \"b\" \\ \n\t é 🔑"}]'

    @CACHE-021
    Scenario: Keys are escaped for JSON
      Given the entry 'C:\new' is "folder"
      Then the keys of the cache are 'C:\new'

    @CACHE-025
    Scenario: The metadata of an entry that never expires is -1
      Given the entry "colour" is "red"
      When I GET "/rest/v2/caches/{cache}?action=entries&metadata=true"
      Then the JSON at "/0" includes:
        """
        {"key": "colour", "value": "red",
         "timeToLiveSeconds": -1, "maxIdleTimeSeconds": -1, "created": -1, "lastUsed": -1, "expireTime": -1}
        """

    @CACHE-025
    Scenario: An entry with a lifespan expires that long after it was created
      Given the entry "colour" is "red" with "timeToLiveSeconds: 600"
      When I GET "/rest/v2/caches/{cache}?action=entries&metadata=true"
      Then the JSON at "/0" includes '{"timeToLiveSeconds": 600, "maxIdleTimeSeconds": -1}'
      And the JSON at "/0/created" is a number from 1600000000000 to 9000000000000
      And the JSON at "/0/expireTime" is 600000 more than at "/0/created"

    @CACHE-025
    Scenario: An entry with an idle limit expires that long after it was last used
      Given the entry "colour" is "red" with "maxIdleTimeSeconds: 300"
      When I GET "/rest/v2/caches/{cache}?action=entries&metadata=true"
      Then the JSON at "/0" includes '{"timeToLiveSeconds": -1, "maxIdleTimeSeconds": 300}'
      And the JSON at "/0/lastUsed" is a number from 1600000000000 to 9000000000000
      And the JSON at "/0/expireTime" is 300000 more than at "/0/lastUsed"

    @CACHE-025
    Scenario: metadata=false leaves the metadata out
      Given the entry "colour" is "red" with "timeToLiveSeconds: 600"
      When I GET "/rest/v2/caches/{cache}?action=entries&metadata=false"
      Then the JSON is '[{"key": "colour", "value": "red"}]'

    @CACHE-026
    Scenario: With content negotiation text is listed as text
      Given the entry "colour" is "red"
      When I GET "/rest/v2/caches/{cache}?action=entries&content-negotiation=true"
      Then the JSON is '[{"key": "colour", "value": "red"}]'
      And the header "key-content-type" matches "^text/plain"
      And the header "value-content-type" matches "^text/plain"

  Rule: Of a cache that is not distributed

    @CACHE-021 @CACHE-022
    Scenario Outline: Every kind of cache can be listed
      Given a <kind> cache of "text/plain"
      And 12 numbered entries
      When I GET "/rest/v2/caches/{cache}?action=keys"
      Then the JSON lists 12 different numbered keys
      When I GET "/rest/v2/caches/{cache}?action=entries"
      Then the JSON lists 12 different numbered entries

      Examples:
        | kind         |
        | local        |
        | simple       |
        | replicated   |
        | invalidation |

  Rule: Of bytes

    @CACHE-026
    Scenario: With content negotiation bytes are listed in hexadecimal
      Given a distributed cache with "encoding.key.media-type=text/plain, encoding.value.media-type=application/octet-stream"
      And the entry "blob" is "\x01\xfe\xff" with "Content-Type: application/octet-stream"
      When I GET "/rest/v2/caches/{cache}?action=entries&content-negotiation=true"
      Then the JSON has 1 item
      And the body matches '"0x01(feff|FEFF)"'
