@setup-templates
Feature: Templates of the server's file
  The set-up "templates" defines:
  - base: distributed, text/plain, lifespan 900 s, max-idle 800 s;
  - derived: inherits from base, with a lifespan of 850 s;
  - included, in a second file that is brought in with XInclude: local, text/plain, lifespan 700 s;
  - *_wild: local, text/plain, lifespan 600 s.

  @CONFIG-013
  Scenario: A cache takes its template's settings, and its own win
    Given a cache configured as "application/xml":
      """
      <distributed-cache configuration="base"><expiration max-idle="500s"/></distributed-cache>
      """
    And the entry "colour" is "red"
    When I GET "/rest/v2/caches/{cache}/colour"
    Then the media type is "text/plain"
    And the header "timeToLiveSeconds" is "900"
    And the header "maxIdleTimeSeconds" is "500"

  @CONFIG-014
  Scenario: A template inherits from another
    When I POST to "/rest/v2/caches/{cache}?template=derived"
    Then the status is 200
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    And I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "850"
    And the header "maxIdleTimeSeconds" is "800"

  @CONFIG-015
  Scenario: A name that fits a wildcard takes that template
    When I POST to "/rest/v2/caches/{cache}_wild"
    Then the status is 200
    When I PUT "red" to "/rest/v2/caches/{cache}_wild/colour"
    And I GET "/rest/v2/caches/{cache}_wild/colour"
    Then the header "timeToLiveSeconds" is "600"

  @CONFIG-016
  Scenario: An included file's template is known
    When I POST to "/rest/v2/caches/{cache}?template=included"
    Then the status is 200
    When I PUT "red" to "/rest/v2/caches/{cache}/colour"
    And I GET "/rest/v2/caches/{cache}/colour"
    Then the header "timeToLiveSeconds" is "700"

  @CONTAINER-007
  Scenario: The templates are listed
    When I GET "/rest/v2/container/cache-configs/templates"
    Then the JSON at "/[name=base]/configuration/base/distributed-cache-configuration/expiration" is '{"lifespan": "900s", "max-idle": "800s"}'
